// Gensurvey writes the synthetic surveys into the directory that it is given.
// The seeds are fixed, so every run gives the same files.
package main

import (
	"bytes"
	"io"
	"log"
	"os"
	"path/filepath"
)

var files = map[string]func(io.Writer) error{"survey.csv": writeSurvey, "sample.csv": writeSample}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: gensurvey DIRECTORY")
	}
	for name, write := range files {
		var b bytes.Buffer
		if err := write(&b); err != nil {
			log.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(os.Args[1], name), b.Bytes(), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
