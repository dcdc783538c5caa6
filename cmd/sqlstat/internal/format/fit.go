package format

import "slices"

const (
	narrowest = 16 // columns are dropped before text is cut shorter than this
	frame     = 3  // the bar and spaces that each column adds
	gap       = -1 // stands in a list of column numbers for the ones left out
)

// A Fit says what a table may leave out to fit a terminal. The zero Fit leaves
// out the middle rows and the middle columns.
type Fit struct {
	AllRows bool
	OneLine bool     // cut long text even where it could be wrapped
	Stub    int      // if above 0, keep all columns, in panels that each repeat this many
	Spare   []string // columns that go before any other, the first one first
}

// columns chooses the columns to show and their widths. It keeps those that fit
// when cut short, then gives the spare room to those that were cut.
func (f Fit) columns(names []string, natural []int, screen int) (shown, widths []int) {
	need := func(i int) int { return min(natural[i], narrowest) + frame }
	room := screen - 1
	for i := range natural {
		shown = append(shown, i)
		room -= need(i)
	}
	if room < 0 && len(shown) > 1 {
		room -= 1 + frame
		var k int
		for room < 0 && len(shown) > 1 {
			k = f.leastNeeded(names, shown)
			room += need(shown[k])
			shown = slices.Delete(shown, k, k+1)
		}
		shown = slices.Insert(shown, k, gap)
	}
	widths = make([]int, len(shown))
	for k, i := range shown {
		widths[k] = 1
		if i != gap {
			widths[k] = max(1, min(natural[i], narrowest)+min(room, 0))
		}
	}
	widen(widths, shown, natural, room)
	return shown, widths
}

// widen shares room evenly among the shown columns that are below their natural width.
func widen(widths, shown, natural []int, room int) {
	for grew := true; grew; {
		grew = false
		for k, i := range shown {
			if i != gap && room > 0 && widths[k] < natural[i] {
				widths[k]++
				room--
				grew = true
			}
		}
	}
}

// leastNeeded returns the place in shown of the next column to drop.
func (f Fit) leastNeeded(names []string, shown []int) int {
	for _, name := range f.Spare {
		if k := slices.IndexFunc(shown, func(i int) bool { return names[i] == name }); k >= 0 {
			return k
		}
	}
	return len(shown) / 2
}
