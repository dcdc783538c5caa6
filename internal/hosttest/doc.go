// Package hosttest tests what `make dist` builds from the outside: the extensions in hosts that
// are not Go, the archive, and the module as others install it. `make test-hosts` runs it.
package hosttest
