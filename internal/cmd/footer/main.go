// Footer writes to standard output the bytes that DuckDB expects at the end of an extension for this platform.
package main

import (
	"log"
	"os"
	"runtime"
	"strings"

	"github.com/sqlstat/sqlstat/internal/version"
)

const (
	fieldSize     = 32
	signatureSize = 256 // all zeros, for an unsigned extension
	apiVersion    = "v1.2.0"
	footerVersion = "4"
)

func main() {
	platform := strings.Replace(runtime.GOOS, "darwin", "osx", 1) + "_" + runtime.GOARCH
	fields := []string{"", "", "", "C_STRUCT", "v" + version.String(), apiVersion, platform, footerVersion}
	footer := make([]byte, len(fields)*fieldSize+signatureSize)
	for i, field := range fields {
		copy(footer[i*fieldSize:][:fieldSize], field)
	}
	if _, err := os.Stdout.Write(footer); err != nil {
		log.Fatal(err)
	}
}
