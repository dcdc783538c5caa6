package main

import (
	"bytes"
	"os"
	"testing"
)

func TestFilesAreCurrent(t *testing.T) {
	for name, write := range files {
		stored, err := os.ReadFile("../../../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		var fresh bytes.Buffer
		if err := write(&fresh); err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(stored, fresh.Bytes()) {
			t.Errorf("testdata/%s differs from the generator's output; run `make generate`", name)
		}
	}
}
