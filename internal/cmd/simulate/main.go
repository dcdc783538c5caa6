// Simulate measures the estimators and tests of package stats on seeded synthetic samples, and
// prints the tables of docs/simulation.md. With arguments it runs only the studies of those names.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
)

const (
	seed = 1

	estimatorSamples = 2_000  // in each setting
	testSamples      = 20_000 // under each null hypothesis
	surveySamples    = 4_000  // from each survey design
	layeredSamples   = 2_000  // of each set of layers
	pooledGroups     = 6_000  // in all the rounds of a setting
)

// A study returns its results as Markdown tables. Each of its settings has its own seed, so a test
// can ask for only the first few and still get the figures of the whole run.
type study struct {
	name string
	run  func(ctx context.Context, settings int) (string, error)
}

func first[T any](settings []T, n int) []T { return settings[:min(n, len(settings))] }

var studies = []study{
	{"estimators", func(context.Context, int) (string, error) {
		results, err := measureEstimators()
		if err != nil {
			return "", err
		}
		return summaryTable(results) + "\n" + lossTable(results), nil
	}},
	{"pooling", poolingTable},
	{"shares", shareTable},
	{"sizes", sizeTable},
	{"designs", levelTables},
	{"measures", func(ctx context.Context, settings int) (string, error) {
		return levelTable(ctx, first(measureSurveys, settings), measureTabulations)
	}},
	{"layers", layeredTable},
	{"pooled-designs", pooledSurveyTable},
}

// details is too long for the manual.
var details = study{"details", func(context.Context, int) (string, error) {
	results, err := measureEstimators()
	return detailTable(results), err
}}

func main() {
	for _, s := range append(studies, details) {
		if len(os.Args) > 1 && !slices.Contains(os.Args[1:], s.name) {
			continue
		}
		tables, err := s.run(context.Background(), math.MaxInt)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("## %s\n\n%s\n", s.name, tables)
	}
}
