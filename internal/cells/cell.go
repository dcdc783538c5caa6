package cells

// A cell points to one cell's contents, in the grid or the hash table. It is empty if its count is
// 0.
type cell struct {
	count   *int64
	weights *Weights // nil in an unweighted table
}

func (c cell) add(a Amount) {
	if *c.count += a.Count; c.weights != nil {
		c.weights.Add(a)
	}
}

func (c cell) amount() Amount {
	if c.weights != nil {
		return c.weights.Amount(*c.count)
	}
	return Amount{Count: *c.count}
}

func (c cell) set(from cell) {
	if *c.count = *from.count; c.weights != nil {
		*c.weights = *from.weights
	}
}

func (c cell) clear() { c.set(cell{new(int64), new(Weights)}) }
