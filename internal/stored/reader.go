// Package stored reads and writes the JSON that tables, designs, stacks, priors and options are
// made of. Its errors are in a user's words.
//
// To read a value, a caller gives [Parse] its [Fields]: for each field's name, a function that
// reads it with the [Reader]. Parse checks the format and the kind, and the caller then checks the
// fields against each other. To write one, it starts with [Begin] and appends the fields.
package stored

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sqlstat/sqlstat/internal/category"
)

// A Reader reads one JSON value. It streams, so that an oversized input is refused before it is
// held in memory.
type Reader struct{ json *jsontext.Decoder }

// NewReader returns a Reader of text.
func NewReader(text string) Reader { return Reader{jsontext.NewDecoder(strings.NewReader(text))} }

// Peek returns the first byte of the next value, such as '[' or '{'. For a number it is '0'.
func (r Reader) Peek() byte { return byte(r.json.PeekKind()) }

// Skip passes over the next value, and returns the length of all that has been read.
func (r Reader) Skip() (int, error) {
	err := r.json.SkipValue()
	return int(r.json.InputOffset()), r.explain(err)
}

// token returns the next token, or an error in a user's words.
func (r Reader) token() (jsontext.Token, error) {
	t, err := r.json.ReadToken()
	return t, r.explain(err)
}

func (r Reader) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the JSON ends too early")
	case errors.Is(err, jsontext.ErrDuplicateName):
		return errors.New("the JSON names a field twice")
	}
	offset := r.json.InputOffset()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		offset = syntax.ByteOffset
	}
	return fmt.Errorf("invalid JSON at byte %d (text needs double quotes)", offset+1)
}

// Array calls element once for each element of the next value, which element must consume.
func (r Reader) Array(element func() error) error {
	t, err := r.token()
	if err != nil {
		return err
	}
	if t.Kind() != '[' {
		return fmt.Errorf("expected an array, got %s", describe(t))
	}
	for r.json.PeekKind() != ']' {
		if err := element(); err != nil {
			return err
		}
	}
	_, err = r.token()
	return err
}

// End checks that nothing follows the value that was read.
func (r Reader) End() error {
	if _, err := r.json.ReadToken(); !errors.Is(err, io.EOF) {
		return errors.New("there is more text after the JSON")
	}
	return nil
}

func describe(t jsontext.Token) string {
	switch t.Kind() {
	case '[':
		return "an array"
	case '{':
		return "an object"
	case '"':
		return category.Text(t.String()).Quoted()
	}
	return category.Clip(t.String())
}

func numberOf(t jsontext.Token) (category.Level, error) {
	if t.Kind() == '0' {
		if l, ok := category.Number(t.String()); ok {
			return l, nil
		}
	}
	return category.Level{}, fmt.Errorf("expected a number, got %s", describe(t))
}

// Number reads a number, with every digit kept.
func (r Reader) Number() (category.Level, error) {
	t, err := r.token()
	if err != nil {
		return category.Level{}, err
	}
	return numberOf(t)
}

// Float reads a finite number.
func (r Reader) Float() (float64, error) {
	t, err := r.token()
	if err != nil {
		return 0, err
	}
	if t.Kind() == '0' {
		if f, err := strconv.ParseFloat(t.String(), 64); err == nil {
			return f, nil
		}
	}
	return 0, fmt.Errorf("expected a finite number, got %s", describe(t))
}

// NonNegative reads a finite number that is not negative.
func (r Reader) NonNegative() (float64, error) {
	f, err := r.Float()
	if f < 0 {
		return 0, fmt.Errorf("expected a finite number, 0 or more, got %v", f)
	}
	return f, err
}

// Whole reads a whole number that is not negative.
func (r Reader) Whole() (int64, error) {
	l, err := r.Number()
	n, ok := l.Int()
	if err == nil && (!ok || n < 0) {
		return 0, fmt.Errorf("expected a whole number, 0 or more, got %s", l.Quoted())
	}
	return n, err
}

// Word reads a string.
func (r Reader) Word() (string, error) {
	t, err := r.token()
	switch {
	case err != nil:
		return "", err
	case t.Kind() != '"':
		return "", fmt.Errorf("expected a string, got %s", describe(t))
	}
	return t.String(), nil
}
