package tally

import (
	"sync"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/layers"
)

// A Store holds what the states of one database have no room for: the levels behind the codes,
// the sparse tables and the counters of layers.
//
// If the engine never releases a state, its share stays until the store is closed. For a state that fits
// its grid, that is only its levels, which later queries over the same levels use again.
type Store struct {
	id uint32

	mu      sync.Mutex
	levels  dictionary
	spills  slab[*cells.Table]
	layered slab[*layers.Counter]
}

// stores lets [Release] find a state's store: DuckDB tells a destructor nothing but the states.
var stores struct {
	sync.Mutex
	open slab[*Store]
}

// NewStore returns an empty store, which must be closed.
func NewStore() *Store {
	st := &Store{levels: dictionary{chains: map[uint32]Code{}}}
	stores.Lock()
	defer stores.Unlock()
	st.id = stores.open.put(st)
	return st
}

// Close frees all that the store holds. None of its states may be used or released afterwards.
func (st *Store) Close() {
	stores.Lock()
	defer stores.Unlock()
	stores.open.drop(st.id)
}

// Release frees what some states of one database hold in its store. They cannot be used again.
func Release(states []*State) {
	for i, s := range states {
		if s.store != 0 {
			(*stores.open.at(s.store)).release(states[i:])
			return
		}
	}
}

// release drops the reference of every place where a state has written a code.
func (st *Store) release(states []*State) {
	st.mu.Lock()
	defer st.mu.Unlock()
	for _, s := range states {
		if s.store == 0 {
			continue
		}
		for _, codes := range [][]Code{s.x.codes[:], s.y.codes[:], s.params[:], {s.clash, s.failure, s.memo}} {
			for _, c := range codes {
				st.levels.release(c)
			}
		}
		if s.spill != 0 {
			for k := range st.spilled(s).All() {
				st.levels.release(Code(k.X))
				st.levels.release(Code(k.Y))
			}
			st.spills.drop(s.spill)
		}
		if s.layered != 0 {
			for code := range (*st.layered.at(s.layered)).Codes() {
				st.levels.release(Code(code))
			}
			st.layered.drop(s.layered)
		}
		s.store = 0 // a second release does nothing
	}
}

func (st *Store) spilled(s *State) *cells.Table { return *st.spills.at(s.spill) }

// keep returns the number of a new sparse table.
func (st *Store) keep(t *cells.Table) uint32 {
	st.mu.Lock()
	defer st.mu.Unlock()
	return st.spills.put(t)
}
