package main

import (
	"bytes"
	"os"
	"testing"
)

func TestSurveyFileIsCurrent(t *testing.T) {
	stored, err := os.ReadFile("../../../testdata/survey.csv")
	if err != nil {
		t.Fatal(err)
	}
	var fresh bytes.Buffer
	if err := write(&fresh); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(stored, fresh.Bytes()) {
		t.Error("testdata/survey.csv differs from the generator's output; run `make generate`")
	}
}
