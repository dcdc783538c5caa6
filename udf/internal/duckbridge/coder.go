package duckbridge

import (
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// A coder turns columns into codes. To make a level of a value and look it up in the store costs many
// times what counting it does, so each kind of column has a way to do that seldom:
//
//   - A small integer's code is computed (coder_integers.go).
//   - A text is looked up when the coder first meets it, and remembered (coder_texts.go).
//   - A short ENUM's labels are coded as texts, once a chunk (coder_enums.go, labels.go).
//   - Any other value is looked up once in each chunk that has it.
type coder struct {
	others    distinct // empty between columns
	texts     distinct // the remembered ones, whose codes are retained
	textBytes int      // their total length

	// These are scratch space.
	levels []category.Level
	codes  []tally.Code
	labels []rawKey
}

// code writes the code of each row of c to out.
func (k *coder) code(b *tally.Batch, c *column, out []tally.Code) error {
	switch {
	case c.id == varcharType:
		k.codeTexts(b, c, out)
		return nil
	case c.labels != "":
		return k.codeShortEnum(b, c, out)
	}
	return k.codeAfresh(b, c, out)
}

// codeAfresh is like code, but remembers nothing. It suits parameters, which may be very long texts.
func (k *coder) codeAfresh(b *tally.Batch, c *column, out []tally.Code) error {
	if codeIntegers(c, out) {
		return nil
	}
	k.lookUp(b, &k.others, c, out, 0)
	k.others.reset()
	if c.id == enumType {
		return checkLabels(k.codes)
	}
	return nil
}

// lookUp codes the rows of c from start on. It takes the store's lock once, for all the values that
// d did not have yet, and leaves their codes in k.codes.
func (k *coder) lookUp(b *tally.Batch, d *distinct, c *column, out []tally.Code, start int) {
	added := d.number(c, out, start)
	k.levels = k.levels[:0]
	for _, v := range added {
		k.levels = append(k.levels, c.level(int(v.row)))
	}
	k.codes = b.AppendCodes(k.codes[:0], k.levels)
	clear(k.levels) // they point into the chunk
	for i, code := range k.codes {
		added[i].code, added[i].slot.code = code, code
	}
	for row, number := range out[start:] {
		out[start+row] = d.values[number].code
	}
}
