package stats_test

import (
	"fmt"
	"log"

	"github.com/sqlstat/sqlstat/stats"
)

func Example() {
	// Rows are the outcome, no and yes; columns are groups A and B.
	table, err := stats.FromCounts([][]int64{
		{20, 30},
		{35, 15},
	})
	if err != nil {
		log.Fatal(err)
	}
	classical, err := stats.FixedLambda(1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("V = %.4f, regularized %.4f\n", stats.CramersVStar(table, classical), stats.CramersVStar(table, stats.AutoLambda()))

	test, err := stats.FisherTest(table, stats.TwoSided)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("odds ratio %.4f, p = %.4f\n", test.Statistic, test.PValue)
	// Output:
	// V = 0.3015, regularized 0.2680
	// odds ratio 0.2857, p = 0.0046
}

func ExampleNewSurveyTable() {
	// Two failures of weight 1 each, and one success of weight 4.
	table, err := stats.NewSurveyTable(2, 1, []stats.Cell{
		{Row: 0, Count: 2, Weight: 1 + 1, Square: 1*1 + 1*1},
		{Row: 1, Count: 1, Weight: 4, Square: 4 * 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	rate, err := stats.PropMLE(table)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("rate %.3f from %v observations, worth %v\n", rate, table.N(), table.NEffective())
	// Output: rate 0.667 from 3 observations, worth 2
}
