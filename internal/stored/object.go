package stored

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
)

// The versions of the stored forms. Users keep such values, so every later release must read them.
const (
	// Format1 is a table of counts, with or without weights.
	Format1 = 1
	// Format2 is every other value. Its "kind" says what it is.
	Format2 = 2
)

// A Kind is the "kind" of a value of format 2.
type Kind string

// The kinds. A table of format 1 names none, and is read as [PlainTable].
const (
	PlainTable       Kind = "table"
	DesignTable      Kind = "design_table"
	ReplicateTable   Kind = "replicate_table"
	Design           Kind = "design"
	Stack            Kind = "stack"
	AssociationPrior Kind = "association_prior"
	SharePrior       Kind = "share_prior"
)

var kindNames = map[Kind]string{
	PlainTable: "a table", DesignTable: "a table", ReplicateTable: "a table", Design: "a design", Stack: "a stack",
	AssociationPrior: "an association prior", SharePrior: "a share prior",
}

// Unexpected is the error for an argument that is not the kind of value asked for. It says what it is.
type Unexpected string

func (e Unexpected) Error() string { return string(e) }

// Fields maps the names of an object's fields to the functions that read their values.
type Fields map[string]func() error

// Into returns a field's function that keeps what read returns.
func Into[T any](to *T, read func() (T, error)) func() error {
	return func() (err error) {
		*to, err = read()
		return err
	}
}

// Object calls field with the name of each field of the next value. It must consume the field's value.
func (r Reader) Object(field func(name string) error) error {
	t, err := r.token()
	if err == nil && t.Kind() != '{' {
		return fmt.Errorf("expected an object, got %s", describe(t))
	}
	for err == nil {
		if t, err = r.token(); err != nil || t.Kind() == '}' {
			break
		}
		name := t.String()
		if err = field(name); err != nil {
			return fmt.Errorf("%s: %w", category.Text(name).Quoted(), err)
		}
	}
	return err
}

// Value reads a stored value of one of the given kinds, whose fields may come in any order.
// For another kind the error is [Unexpected].
func (r Reader) Value(fields Fields, kinds ...Kind) (Kind, error) {
	var format int64
	var kind Kind
	// An unknown field may belong to a newer format or another kind, which is the better thing to report.
	var unknown error
	err := r.Object(func(name string) (err error) {
		switch read := fields[name]; {
		case name == "format":
			format, err = r.format()
		case name == "kind":
			var word string
			word, err = r.Word()
			kind = Kind(word)
		case read != nil:
			err = read()
		default:
			unknown = cmp.Or(unknown, fmt.Errorf("%s: no such field; it may have %s",
				category.Text(name).Quoted(), strings.Join(slices.Sorted(maps.Keys(fields)), ", ")))
			_, err = r.Skip()
		}
		return err
	})
	named := kind != ""
	if format == Format1 && !named {
		kind = PlainTable
	}
	switch {
	case kind != "" && !slices.Contains(kinds, kind):
		return kind, Unexpected(cmp.Or(kindNames[kind], "a value of kind "+category.Text(string(kind)).Quoted()))
	case err != nil:
		return kind, err
	case format == 0 && kinds[0] == PlainTable && !named:
		return kind, fmt.Errorf(`it has no "format"; add "format":%d`, Format1)
	case format == 0:
		return kind, errors.New(`it has no "format"`)
	case named != (format == Format2):
		return kind, fmt.Errorf(`format %d has a "kind", and format %d has none`, Format2, Format1)
	}
	return kind, unknown
}

func (r Reader) format() (int64, error) {
	t, err := r.token()
	if err != nil {
		return 0, err
	}
	l, _ := numberOf(t)
	if n, ok := l.Int(); ok && (n == Format1 || n == Format2) {
		return n, nil
	}
	return 0, fmt.Errorf("this version reads formats %d and %d, got %s; upgrade sqlstat to read a newer one", Format1, Format2, describe(t))
}

// Explain words the error of reading a value that should have been what, such as "a design".
// The remedy says how to make one.
func Explain(err error, what, remedy string) error {
	if wrong, ok := errors.AsType[Unexpected](err); ok {
		return fault.Data.Errorf("expected %s, got %v; %s", what, wrong, remedy)
	}
	_, noun, _ := strings.Cut(what, " ")
	return fault.Data.Errorf("bad %s value: %w", noun, err)
}

// Parse reads an argument that must be a whole stored value of one kind.
func Parse(l category.Level, kind Kind, fields func(Reader) Fields) error {
	text, _ := l.Text()
	r := NewReader(text)
	if r.Peek() != '{' {
		return Unexpected(l.Quoted())
	}
	if _, err := r.Value(fields(r), kind); err != nil {
		return err
	}
	return r.End()
}
