package main

import (
	"encoding/csv"
	"io"
	"math/bits"
	"math/rand/v2"
	"strconv"
	"strings"
)

const strata, replicates = 15, 16

// writeSample writes a sample of two clusters from each stratum, with Fay's replicate weights.
func writeSample(w io.Writer) error {
	d := dice{rand.New(rand.NewPCG(2026, 2))}
	rows := [][]string{{"stratum", "cluster", "weight", "sex", "vote", "insured", "replicates"}}
	for stratum := 1; stratum <= strata; stratum++ {
		for cluster := 1; cluster <= 2; cluster++ {
			// Neighbours are alike, which is what a design's errors must allow for.
			leaning, wealth := 0.5*d.NormFloat64(), 0.55+0.4*d.Float64()
			for range 14 + d.IntN(13) {
				sex, weight := d.IntN(2), 4*(10+2*stratum+d.IntN(20))
				vote := []string{"left", "left", "centre", "right", "right"}[likert(leaning+0.4*float64(sex)+d.NormFloat64())]
				rows = append(rows, []string{
					strconv.Itoa(stratum), strconv.Itoa(cluster), strconv.Itoa(weight), []string{"female", "male"}[sex],
					d.skip(0.05, vote), yesNo(d.chance(wealth)), fay(weight, stratum, cluster),
				})
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// fay returns a row's replicate weights for ρ = 0.5, as a JSON array. Sylvester's Hadamard
// matrix says which of a stratum's clusters each replicate favours.
func fay(weight, stratum, cluster int) string {
	weights := make([]string, replicates)
	for r := range weights {
		favoured := (bits.OnesCount(uint(r&stratum)) + cluster) % 2
		weights[r] = strconv.Itoa(weight/2 + favoured*weight)
	}
	return "[" + strings.Join(weights, ", ") + "]"
}
