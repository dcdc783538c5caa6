package loader

import (
	"iter"

	"github.com/sqlstat/sqlstat/loader/internal/store"
)

// ahead prepares the next batch on another core while the engine, which can
// use only one, writes the last.
func ahead(batches iter.Seq2[store.Batch, error]) iter.Seq2[store.Batch, error] {
	type result struct {
		batch store.Batch
		err   error
	}
	return func(yield func(store.Batch, error) bool) {
		results, stop := make(chan result), make(chan struct{})
		go func() {
			defer close(results)
			for batch, err := range batches {
				select {
				case results <- result{batch, err}:
				case <-stop:
					return
				}
			}
		}()
		defer func() {
			close(stop)
			for range results {
				// Wait, so that the spool is not closed under the goroutine.
			}
		}()
		for r := range results {
			if !yield(r.batch, r.err) {
				return
			}
		}
	}
}
