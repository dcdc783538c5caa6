package layers

import "github.com/sqlstat/sqlstat/internal/cells"

// pairs numbers pairs of codes from 0, in the order it meets them.
type pairs struct {
	keys []cells.Key
	// numbers holds each pair's number plus one as its count. It is several times as fast as a map.
	numbers *cells.Table
}

func newPairs(limit int) pairs { return pairs{numbers: cells.New(false, limit)} }

// number returns the number of k. If k is new, it tells hold both codes.
func (p *pairs) number(k cells.Key, hold func(uint32)) (uint32, error) {
	if n := p.numbers.Count(k); n != 0 {
		return uint32(n - 1), nil
	}
	n := len(p.keys)
	if _, err := p.numbers.Add(k, cells.Amount{Count: int64(n) + 1}); err != nil {
		return 0, err
	}
	p.keys = append(p.keys, k)
	if hold != nil {
		hold(k.X)
		hold(k.Y)
	}
	return uint32(n), nil
}

// adopt returns the number in p of each pair of other.
func (p *pairs) adopt(other *pairs, hold func(uint32)) (numbers []uint32, err error) {
	numbers = make([]uint32, len(other.keys))
	for i, k := range other.keys {
		if numbers[i], err = p.number(k, hold); err != nil {
			return nil, err
		}
	}
	return numbers, nil
}
