package stats

import "math"

// gonum's incomplete beta and gamma functions lose digits, or give up, on the
// parameters that large tables produce, so the tails are computed here. All of
// them are upper tails computed directly: 1 − CDF is 0 from 1e-16 down.

// normalTail returns P(Z ≥ z).
func normalTail(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// normalCritical returns the z with P(|Z| ≤ z) = level.
func normalCritical(level float64) float64 { return math.Sqrt2 * math.Erfinv(level) }

// tTail returns P(T ≥ t). df may be infinite.
func tTail(t, df float64) float64 {
	switch {
	case math.IsInf(df, 1):
		return normalTail(t)
	case t < 0:
		return 1 - tTail(-t, df)
	}
	return fTail(t*t, 1, df) / 2
}

// tCritical returns the t with P(|T| ≤ t) = level. df may be infinite.
func tCritical(level, df float64) float64 {
	// T²/df is the odds of a Beta(½, df/2). Its smaller tail is the more accurate.
	switch d := (beta{0.5, df / 2}); {
	case df > 1e13:
		return normalCritical(level)
	case df == 0:
		return math.NaN()
	case level < 0.5:
		return math.Sqrt(df) * math.Exp(d.logitQuantile(level)/2)
	default:
		return math.Sqrt(df) * math.Exp(-d.mirror().logitQuantile(1-level)/2)
	}
}

// chiSquareTail returns P(χ² ≥ x).
func chiSquareTail(x, df float64) float64 {
	if df == 1 {
		return 2 * normalTail(math.Sqrt(x))
	}
	// χ²/df is the limit of F as df2 grows. The error is of order x²/df2.
	return fTail(x/df, df, 1e60)
}

// fTail returns P(F ≥ f).
func fTail(f, df, df2 float64) float64 {
	odds := f * df / df2
	switch {
	case math.IsNaN(odds):
		return odds
	case odds <= 0:
		return 1
	case math.IsInf(odds, 1):
		return 0
	}
	logTail, _ := beta{df2 / 2, df / 2}.logCDF(1/(1+odds), odds/(1+odds))
	return math.Exp(logTail)
}

// A beta is the Beta(a, b) distribution. Its methods take both x and y = 1−x,
// as either may be too small to recover from the other.
type beta struct{ a, b float64 }

func (d beta) mirror() beta { return beta{d.b, d.a} }

func (d beta) mean() float64 { return d.a / (d.a + d.b) }

func (d beta) sd() float64 {
	return math.Sqrt(d.mean()) * math.Sqrt(d.mirror().mean()) / math.Sqrt(d.a+d.b+1)
}

// logCDF returns the logarithms of P(X ≤ x) and of its derivative with respect
// to log(x/y), which is xᵃyᵇ/B(a, b).
func (d beta) logCDF(x, y float64) (logP, logSlope float64) {
	a, b, n := d.a, d.b, d.a+d.b
	excess := a*y - b*x // a − nx
	logSlope = logPoisson(a, n*x, excess) + logPoisson(b, n*y, -excess) + stirling(n) +
		math.Log(a) + math.Log(b) - math.Log(n)
	// The fraction converges quickly below x = (a+1)/(n+2), but its first term
	// can vanish there. Halfway from there to the mean, both sides are safe.
	if excess > (x-y)/2 {
		return min(logSlope-math.Log(d.fraction(x, y)), 0), logSlope
	}
	upper := math.Exp(logSlope) / d.mirror().fraction(y, x)
	return math.Log1p(-min(upper, 1)), logSlope
}

// fraction returns xᵃyᵇ/(B(a, b) P(X ≤ x)) by the continued fraction of DiDonato
// and Morris (1992), evaluated with Lentz's method. Unlike the usual fraction
// it subtracts nothing from 1, so it holds for any a and b.
func (d beta) fraction(x, y float64) float64 {
	const maxTerms = 10_000_000 // the need is near ∛min(a, b)
	a, b := d.a, d.b
	excess := a*y - b*x
	value := a / (a + 1) * (excess + 1)
	forward, backward := value, 0.0
	for m := 1.0; m < maxTerms; m++ {
		width := a + (2*m - 1)
		step := m * ((b - m) * x)
		numerator := (a + (m - 1)) / width * ((a + b + (m - 1)) * x / width) * step
		denominator := m + step/width + (a+m)/(width+2)*(excess+1+m*(1+y))
		backward = 1 / (denominator + numerator*backward)
		forward = denominator + numerator/forward
		change := forward * backward
		value *= change
		if !(math.Abs(change-1) > 1e-15) {
			break
		}
	}
	return value
}

// interval returns the equal-tailed interval that holds the given probability.
func (d beta) interval(level float64) (lower, upper float64) {
	if min(d.a, d.b) > 1e9 {
		// The Cornish–Fisher expansion is off by about min(a, b)^−1.5.
		z := normalCritical(level)
		skew := (d.b - d.a) / (d.a + d.b) / (d.a + d.b + 2) * (z*z - 1) / 3
		return d.mean() + skew - z*d.sd(), min(d.mean()+skew+z*d.sd(), 1)
	}
	tail := (1 - level) / 2
	lower = 1 / (1 + math.Exp(-d.logitQuantile(tail)))
	upper = 1 / (1 + math.Exp(d.mirror().logitQuantile(tail)))
	return lower, max(lower, upper)
}

// logitQuantile returns log(x/y) where P(X ≤ x) = p. On that scale the log of
// the CDF is concave for all a and b, so Newton's method converges from anywhere.
func (d beta) logitQuantile(p float64) float64 {
	const (
		edge     = 700 // beyond it x or y underflows
		maxSteps = 2000
	)
	logit := clamp(math.Log(d.a)-math.Log(d.b), -edge, edge)
	for range maxSteps {
		odds := math.Exp(logit)
		logP, logSlope := d.logCDF(odds/(1+odds), 1/(1+odds))
		if math.IsInf(logP, -1) { // a tail too thin to have a slope
			return math.Inf(1)
		}
		step := (math.Log(p) - logP) * math.Exp(logP-logSlope)
		if math.Abs(logit) == edge && step*logit > 0 {
			return math.Copysign(math.Inf(1), logit)
		}
		logit = min(max(logit+step, -edge), edge)
		if math.Abs(step) < 1e-12 {
			break
		}
	}
	return logit
}
