// Package table is what the readers of every format have in common: the job
// they are given, the cells they produce and the limits they enforce.
package table

import "io"

// A Kind says how much a file reveals about the type of a cell.
type Kind uint8

// The kinds of cell.
const (
	Null   Kind = iota // no value
	Bare               // text whose column decides its type
	Quoted             // like Bare, but marked as text by quotes or a worksheet's cell type
	Text               // declared to be text
	Number             // declared to be a number, and spelled as strconv does
	Failed             // a spreadsheet's error, such as #REF!
)

// A Cell is one value in UTF-8.
type Cell struct {
	Kind Kind
	Text []byte
}

// A Job asks a reader for the rows of one file.
type Job struct {
	Data *io.SectionReader
	Ext  string // lower case, with its dot; a hint only

	Delimiter   string
	Encoding    string
	Sheet       string
	Skip        int
	HeaderRows  int // 0 to detect them
	NoHeader    bool
	NoQuotes    bool
	KeepMissing bool

	// Notef reports something that was guessed or skipped.
	Notef func(format string, args ...any)
	// Row receives each row, and must not keep its cells. Cells that a short
	// row lacks are Null.
	Row func([]Cell) error

	noted map[string]bool
}

// NoteOnce reports something that may be true of many cells.
func (j *Job) NoteOnce(message string) {
	if j.noted == nil {
		j.noted = map[string]bool{}
	}
	if !j.noted[message] {
		j.noted[message] = true
		j.Notef("%s", message)
	}
}

// A Schema describes the rows that a reader has produced.
type Schema struct {
	Variables     []Variable
	Delimiter     string // of a delimited file: a hint to what a comma in a number means
	DecimalPoints bool   // the program that wrote the file has no decimal commas
	LastRow       string // such as "line 7", if it may be a row of sums that has no warning yet
}

// A Variable is what a file says about one column.
type Variable struct {
	Name    string // may be empty or repeated
	Label   string // the question's text
	Numeric bool   // the file declares that it holds numbers
	Float   bool   // and that they are floats, even if all are whole
	Codes   []Code
	Sets    []Set // that it is part of
}

// A Set is a question of several columns: a multiple-response set.
type Set struct {
	Name, Label string
	Counted     string // the code of a tick; empty if each column holds one of the answers given
}

// A Code is a value that has a label, stands for a missing answer, or both.
type Code struct {
	Value   string // spelled as its cells are; empty for a range, which Label describes
	Label   string
	Missing bool
}
