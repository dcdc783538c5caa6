// Simulate measures the estimators and tests of package stats on seeded
// synthetic samples, and prints the tables of docs/simulation.md. The last one,
// with every setting of the estimators, is not on that page.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"
)

const (
	seed = 1

	estimatorSamples = 2_000  // in each setting
	testSamples      = 20_000 // under each null hypothesis
	surveySamples    = 4_000  // from each survey design
)

func main() {
	tables, err := simulate(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(strings.Join(tables, "\n"))
}

// simulate returns the results as Markdown tables.
func simulate(ctx context.Context) ([]string, error) {
	results, err := measureEstimators()
	if err != nil {
		return nil, err
	}
	sizes, err := sizeTable(ctx)
	if err != nil {
		return nil, err
	}
	levels, err := levelTables(ctx)
	if err != nil {
		return nil, err
	}
	return []string{summaryTable(results), lossTable(results), sizes, levels, detailTable(results)}, nil
}
