package main

import (
	"strings"
	"testing"
)

// None of these connects. The tests with servers are in internal/warehousetest.
func TestWrongUsageOfAWarehouse(t *testing.T) {
	const url = " postgres://me:s3cr3t@127.0.0.1/db"
	for args, want := range map[string]string{
		"--pull t=x":                              "goes with --from",
		"--from" + url:                            "--from goes with",
		"--pull t --from" + url:                   "a table's name and its query",
		"--pull t=x --skip 1 --from" + url:        "--skip cannot go with --pull",
		"report --from" + url:                     "name one table",
		"tables a b --from" + url:                 "'sqlstat tables answers --from URL'",
		"report a --pull t=x --from" + url:        "drop --pull",
		"report a --db a.db --from" + url:         "keep one",
		"report a --na 9 --from" + url:            "--na is for loading a file",
		"report a --from" + url + " --from" + url: "give it once",

		"report a" + url:                                          "after --from",
		"report a --db" + url:                                     "after --from",
		"report a --format" + url:                                 "after --from",
		"report a --weight --from" + url:                          "after --from",
		"t=" + url[1:]:                                            "after --from",
		"report a --from mysql://me:s3cr3t@127.0.0.1":             "must start with postgres://",
		"report a --from password=s3cr3t":                         "must start with postgres://",
		"report a --from postgres://me:s3cr3t%zz@127.0.0.1":       "%25",
		"report a --from postgres://127.0.0.1:1/s3cr3t@127.0.0.1": "%2F",
		"report a --from postgres://127.0.0.1:1#s3cr3t@127.0.0.1": "%23",
		"report a --from postgres://127.0.0.1?password=a&s3cr3t":  "%26",
	} {
		got := invoke(t, "", strings.Fields(args)...)
		if got.fails(2, want); strings.Contains(got.stderr, "s3cr3t") {
			t.Errorf("%s shows the password: %s", args, got.stderr)
		}
	}
	got := invoke(t, "", "report", "a", "--from", url[1:]+"?sslmode=perhaps&password=s3cr3t")
	if got.fails(1, "sslmode"); strings.Contains(got.stderr, "s3cr3t") {
		t.Errorf("the message shows the password: %s", got.stderr)
	}
}
