package duckbridge

import (
	"errors"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// A coder turns columns into codes. To make a level of a value and look it up in the store costs many
// times what counting it does, so each kind of column has a way to do that seldom:
//
//   - A small integer's code is computed (coder_integers.go).
//   - The labels of a short ENUM are looked up once a chunk.
//   - A text is looked up when the coder first meets it, and remembered (coder_texts.go).
//   - Any other value is looked up once in each chunk that has it.
type coder struct {
	others    distinct // empty between columns
	texts     distinct // the remembered ones, whose codes are retained
	textBytes int      // their total length

	// These are scratch space.
	levels []category.Level
	codes  []tally.Code
}

// code writes the code of each row of c to out.
func (k *coder) code(b *tally.Batch, c *column, out []tally.Code) error {
	switch {
	case c.id == varcharType:
		k.codeTexts(b, c, out)
		return nil
	case len(c.labels) > 0:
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
	k.fillCodes(b)
	for i, code := range k.codes {
		added[i].code, added[i].slot.code = code, code
	}
	for row, number := range out[start:] {
		out[start+row] = d.values[number].code
	}
}

// fillCodes sets k.codes to the codes of k.levels.
func (k *coder) fillCodes(b *tally.Batch) {
	k.codes = b.AppendCodes(k.codes[:0], k.levels)
	clear(k.levels) // they point into the chunk
}

// codeShortEnum codes every label, used or not. Each row is then one byte, its label's index.
func (k *coder) codeShortEnum(b *tally.Batch, c *column, out []tally.Code) error {
	k.levels = k.levels[:0]
	for i := range uint64(len(c.labels)) {
		k.levels = append(k.levels, c.label(i))
	}
	k.fillCodes(b)
	var codes [256]tally.Code
	copy(codes[:], k.codes)
	translate(values[uint8](c), &codes, out)
	c.validity.eachNull(c.rows, func(row int) { out[row] = tally.Missing })
	return checkLabels(k.codes)
}

// translate sets each out[i] to codes[indexes[i]]. The compiler does not unroll loops, so this does.
func translate(indexes []uint8, codes *[256]tally.Code, out []tally.Code) {
	i := 0
	for ; i+4 <= len(indexes); i += 4 {
		n, c := (*[4]uint8)(indexes[i:i+4]), (*[4]tally.Code)(out[i:i+4])
		c[0], c[1], c[2], c[3] = codes[n[0]], codes[n[1]], codes[n[2]], codes[n[3]]
	}
	for ; i < len(indexes); i++ {
		out[i] = codes[indexes[i]]
	}
}

// checkLabels returns an error if different values of an ENUM have got the same code. It sorts codes.
func checkLabels(codes []tally.Code) error {
	if slices.Sort(codes); len(slices.Compact(codes)) < len(codes) {
		return errors.New("DuckDB cuts an ENUM's labels at a NUL character, which makes two of these the same; cast the column to VARCHAR")
	}
	return nil
}
