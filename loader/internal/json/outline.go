package json

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A node is the outline of a value: enough to tell where a table is.
type node struct {
	key string
	position
	opener   byte   // '{', '[', or 0 for a scalar
	inner    byte   // the opener of its first element
	filled   bool   // it has a first element
	firstKey string // of an object
	members  []node // of an object near the top
}

func (n node) isRecords() bool { return n.opener == '[' && n.inner == '{' }

func opener(c byte) byte {
	if c == '{' || c == '[' {
		return c
	}
	return 0
}

// outline passes over a value and returns its outline.
func (s *scanner) outline(key string) node {
	n := node{key: key, opener: opener(s.peek()), position: s.position}
	if n.opener == 0 {
		s.scalar()
		return n
	}
	for l, first := s.open(n.opener), true; s.next(&l); first = false {
		if first {
			n.inner, n.filled, n.firstKey = opener(s.peek()), true, string(s.text)
		}
		if s.depth == 1 && n.isRecords() {
			return n // no need to read the commonest file twice
		}
		if n.opener == '{' && s.depth <= len(s.outlined) && s.outlined[s.depth-1] <= table.MaxColumns {
			s.outlined[s.depth-1]++
			n.members = append(n.members, s.outline(string(s.text)))
		} else {
			s.skip()
		}
	}
	return n
}

// readDocument finds the table within a file that is one value.
func readDocument(job *table.Job, root node) ([]table.Variable, error) {
	tables := root.tables("")
	columns, data := root.member("columns"), root.member("data")
	switch {
	case root.opener == '[':
		return readRows(job, root)
	case columns.opener == '[' && columns.inner == 0 && (data.inner == '[' || data.opener == '[' && !data.filled):
		return readSplit(job, columns, data)
	case len(root.members) > 1 && root.all(func(m node) bool { return m.opener == '[' && m.inner == 0 }), root.isByColumn():
		if len(root.members) > table.MaxColumns {
			return nil, table.ErrColumns
		}
		return readColumns(job, root.members)
	case root.isByRow() && job.Sheet == "":
		job.Notef("took each member of the JSON object as a row, and its name as the column key")
		return readKeyed(job, root.position)
	case len(tables) == 0:
		job.Notef("took the JSON object as a single row")
		return readLines(job, root.position)
	}
	chosen, err := choose(tables, job.Sheet)
	if err != nil {
		return nil, err
	}
	job.Notef("took the rows from %s and skipped the rest of the JSON object", table.List(chosen.key))
	return readRows(job, chosen)
}

// readRows reads an array of objects or of arrays.
func readRows(job *table.Job, array node) ([]table.Variable, error) {
	s := newScanner(job.Data, array.position)
	if array.inner == '[' {
		l := s.open('[')
		return readArrays(job, s, func() bool { return s.next(&l) })
	}
	r := newRecords(job)
	r.readArray(s)
	return r.finish(), s.err
}

// tables returns the arrays of rows within an object, with their paths as keys.
func (n node) tables(prefix string) []node {
	var found []node
	for _, m := range n.members {
		if m.key = prefix + m.key; m.opener == '[' && m.inner != 0 {
			found = append(found, m)
		}
		found = append(found, m.tables(m.key+".")...)
	}
	return found
}

// choose picks the table that the user names, the only one, or the only one
// with a name that services give their rows.
func choose(tables []node, name string) (node, error) {
	var keys []string
	var likely []node
	for _, t := range tables {
		keys = append(keys, t.key)
		usual := slices.Contains([]string{"data", "responses", "results", "records", "rows"}, t.key)
		if t.key == name || name == "" && (usual || len(tables) == 1) {
			likely = append(likely, t)
		}
	}
	if len(likely) != 1 {
		return node{}, fmt.Errorf("the JSON object has rows in %s; name one with --sheet", table.List(keys...))
	}
	return likely[0], nil
}

func (n node) member(key string) node {
	if i := slices.IndexFunc(n.members, func(m node) bool { return m.key == key }); i >= 0 {
		return n.members[i]
	}
	return node{}
}

func (n node) all(holds func(node) bool) bool {
	return len(n.members) > 0 && !slices.ContainsFunc(n.members, func(m node) bool { return !holds(m) })
}

// hasLikeObjects reports whether all members are objects that begin alike.
func (n node) hasLikeObjects() bool {
	return n.all(func(m node) bool { return m.opener == '{' && m.firstKey == n.members[0].firstKey })
}

// isByColumn recognises what pandas writes by default: {"age": {"0": 34, …}, …}.
func (n node) isByColumn() bool {
	return n.hasLikeObjects() && isIndex(n.members[0].firstKey) && !n.all(func(m node) bool { return isIndex(m.key) })
}

// isByRow recognises {"R_1": {"age": 34, …}, …}.
func (n node) isByRow() bool {
	return len(n.members) > 1 && (n.hasLikeObjects() || len(n.tables("")) == 0 && n.all(func(m node) bool { return m.opener == '{' }))
}

func isIndex(key string) bool {
	return key != "" && strings.Trim(key, "0123456789") == ""
}
