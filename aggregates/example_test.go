package aggregates_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sqlstat/sqlstat/aggregates"
)

// Any SQL function can be computed from Go rows, without an engine.
func Example() {
	counter := aggregates.NewCounter(aggregates.Kind{})
	for _, row := range [][2]string{{"yes", "A"}, {"yes", "A"}, {"no", "B"}, {"no", "B"}} {
		if err := counter.Add(aggregates.Text(row[0]), aggregates.Text(row[1]), aggregates.Amount{Count: 1}); err != nil {
			log.Fatal(err)
		}
	}
	call, err := aggregates.Lookup("cramers_v_star").Bind([]aggregates.Level{aggregates.Float(0.9)})
	if err != nil {
		log.Fatal(err)
	}
	v, err := call.Eval(context.Background(), counter.Table())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", v.Number)
	// Output: 0.90
}
