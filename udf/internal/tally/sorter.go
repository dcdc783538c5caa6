package tally

import "slices"

// A Sorter splits a chunk by group, so that each counter of layers gets its rows together.
// It links the rows of a group into a list, from the last to the first. The zero value is ready.
type Sorter struct {
	last   []int32 // by the number of a counter: its last row plus one, or 0; all 0 between chunks
	before []int32 // by row: the same for the rows before it
	groups []*State
	rows   []int32 // of one group
	all    []int32 // 0, 1, 2…
}

// Rows returns the numbers from start up to end.
func (by *Sorter) Rows(start, end int) []int32 {
	for len(by.all) < end {
		by.all = append(by.all, int32(len(by.all)))
	}
	return by.all[start:end]
}

// eachGroup calls visit with each state's rows from start on. The states that have no counter yet
// come as one group.
func (by *Sorter) eachGroup(states []*State, start int, visit func(s *State, rows []int32)) {
	if slices.Equal(states[start+1:], states[start:len(states)-1]) { // as without GROUP BY
		visit(states[start], by.Rows(start, len(states)))
		return
	}
	by.link(states, start)
	for _, s := range by.groups {
		visit(s, by.unlink(s))
	}
}

func (by *Sorter) link(states []*State, start int) {
	by.before, by.groups = slices.Grow(by.before[:0], len(states))[:len(states)], by.groups[:0]
	last, before := by.last, by.before
	for row := start; row < len(states); row++ {
		counter := int(states[row].layered)
		if counter >= len(last) {
			last = append(last, make([]int32, counter+1-len(last))...)
		}
		if last[counter] == 0 {
			by.groups = append(by.groups, states[row])
		}
		before[row], last[counter] = last[counter], int32(row+1)
	}
	by.last = last
}

// unlink empties the list of a group and returns its rows, which are good until the next call.
func (by *Sorter) unlink(s *State) []int32 {
	rows, before := by.rows[:0], by.before
	for next := by.last[s.layered]; next != 0; next = before[next-1] {
		rows = append(rows, next-1)
	}
	by.last[s.layered], by.rows = 0, rows
	return rows
}
