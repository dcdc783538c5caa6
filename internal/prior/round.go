package prior

import (
	"math"

	"github.com/sqlstat/sqlstat/stats"
)

// Round rounds the numbers of p as storing it would, without the cost of [Prior.JSON] and
// [ParseAssociation].
func Round(p *stats.AssociationPrior) {
	for _, numbers := range append([][]float64{p.Strength[:], p.Pattern[:]}, p.Ratios...) {
		for i, f := range numbers {
			numbers[i] = round(f, numberDigits)
		}
	}
	p.Noise = round(p.Noise, numberDigits)
	for i, m := range p.Members {
		p.Members[i].Share = round(m.Share, shareDigits)
	}
}

// The significant digits of the stored form.
const numberDigits, shareDigits = 7, 3

func round(f float64, digits int) float64 {
	if f == 0 {
		return 0
	}
	scale := math.Pow10(digits - 1 - int(math.Floor(math.Log10(f))))
	return math.RoundToEven(f*scale) / scale
}
