VERSION := $(shell sed -n 's/^const number = "\(.*\)"/\1/p' internal/version/version.go)
OS      := $(shell go env GOOS)
RELEASE := sqlstat-$(VERSION)-$(OS)-$(shell go env GOARCH)
LIBRARY := sqlstat.$(if $(filter darwin,$(OS)),dylib,so)
BUILD   := go build -trimpath -ldflags='-s -w'
SHA256  := $(if $(filter darwin,$(OS)),shasum -a 256,sha256sum)

LINT_VERSION := v2.15.0
LINT         := bin/golangci-lint-$(LINT_VERSION)/golangci-lint
HOSTS        := bin/duckdb-node/node_modules $(foreach version,1.3 1.4 1.5,bin/duckdb-$(version)/bin/python)
NPM_INSTALL  := npm install --no-audit --no-fund --no-save --ignore-scripts --prefix

# A Python with pandas and SciPy, whose sqlite3 module can load extensions.
PYTHON ?= python3
# micromamba, mamba or conda.
CONDA ?= micromamba

.PHONY: build tools test race test-hosts test-warehouses lint api generate simulate extensions dist bench bench-clickhouse bench-warehouse clean

build:
	$(BUILD) -o bin/sqlstat ./cmd/sqlstat

# What test-hosts and lint would otherwise install when they first run.
tools: $(HOSTS) $(LINT)

test:
	go test ./...

race:
	go test -race -short ./...

# The extensions and the archive, from programs that are not Go. Needs sqlite3, Python, Node, git and micromamba.
test-hosts: dist $(HOSTS)
	PYTHON=$(PYTHON) go test -count=1 -tags hosts ./internal/hosttest

# The command against PostgreSQL and two ClickHouse shards. Needs Debian.
test-warehouses: build
	.ci/with-warehouses go test -count=1 -tags warehouses ./internal/warehousetest

lint: $(LINT)
	go vet -tags hosts,warehouses ./...
	$(LINT) run --build-tags hosts,warehouses

# The exported Go API against the last release's.
api:
	go run ./internal/cmd/apicheck testdata/released/api.txt

# The synthetic surveys and the function reference.
generate:
	go run ./internal/cmd/gensurvey testdata
	go test ./udf -run TestReference -update

simulate:
	go run ./internal/cmd/simulate

extensions:
	$(BUILD) -buildmode=c-shared -o dist/$(LIBRARY) ./udf/internal/extension/sqlite
	$(BUILD) -buildmode=c-shared -o bin/duckdb-extension ./udf/internal/extension/duckdb
	go run ./internal/cmd/footer > bin/duckdb-footer
	cat bin/duckdb-extension bin/duckdb-footer > dist/sqlstat.duckdb_extension

dist: build extensions
	rm -rf bin/$(RELEASE) && mkdir -p bin/$(RELEASE)/testdata
	cp -R bin/sqlstat dist/$(LIBRARY) dist/sqlstat.duckdb_extension README.md docs examples bin/$(RELEASE)
	cp testdata/survey.csv testdata/sample.csv testdata/poll.sav bin/$(RELEASE)/testdata
	cd bin/$(RELEASE) && $(SHA256) sqlstat $(LIBRARY) sqlstat.duckdb_extension > SHA256SUMS
	tar -C bin -czf dist/$(RELEASE).tar.gz $(RELEASE)
	cd dist && $(SHA256) $(RELEASE).tar.gz > $(RELEASE).tar.gz.sha256

# Needs sqlite3, Python, and R with the survey package.
bench: build
	go run ./internal/cmd/bench duckdb sqlite scaling memory
	go run ./internal/cmd/bench -runs 5 -python $(PYTHON) designs pooling files
	go test -run '^$$' -bench . ./stats

# Needs Node and Debian. It also runs the tests of --from on today's ClickHouse.
bench-clickhouse: build bin/chdb/node_modules
	go run ./internal/cmd/bench clickhouse
	CHDB_MODULES=$(CURDIR)/bin/chdb/node_modules $(MAKE) test-warehouses

# Needs Debian, and 2 GB of disk.
bench-warehouse: build
	.ci/with-warehouses go run ./internal/cmd/bench -runs 3 warehouse

clean:
	rm -rf bin dist

$(LINT):
	GOBIN=$(CURDIR)/$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# DuckDB as its users install it. Version 1.3 is only there to be refused.
bin/duckdb-%/bin/python:
	$(CONDA) create -q -y -p $(CURDIR)/bin/duckdb-$* -c conda-forge --override-channels \
		python=3.12 python-duckdb=$* $(if $(filter 1.3,$*),,duckdb-cli=$* pandas)

bin/duckdb-node/node_modules:
	$(NPM_INSTALL) $(@D) @duckdb/node-api@1.5.6-r.1

bin/chdb/node_modules:
	$(NPM_INSTALL) $(@D) chdb@3.4.0
