package warehouse

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// This file finds the values of many columns in one scan. Each row is spread
// over its columns, as texts that start with the column's number, and the server
// counts the different texts.

const (
	// headRows is how many rows are searched for columns of IDs and free text. Such
	// a column is then spared the full scan, and none of its values is sent.
	headRows = 10_000
	// firstTag numbers the first column, so that all numbers have tagDigits.
	firstTag, tagDigits = 1000, 4
)

// findValues fills in each field's rows, unless it has too many values.
func (t *table) findValues(ctx context.Context, fields []*field) error {
	byLimit := map[int][]*field{}
	for _, f := range fields {
		byLimit[f.limit] = append(byLimit[f.limit], f)
	}
	for _, limit := range slices.Sorted(maps.Keys(byLimit)) {
		for some := range slices.Chunk(byLimit[limit], t.MostSpread()/2) {
			if err := t.tryHead(ctx, some); err != nil {
				return err
			}
			if err := t.listValues(ctx, slices.DeleteFunc(some, func(f *field) bool { return f.isOver })); err != nil {
				return err
			}
		}
	}
	return nil
}

// tryHead marks the fields that have too many values in the first rows alone.
func (t *table) tryHead(ctx context.Context, fields []*field) error {
	head, texts := Select{From: t.from, Limit: headRows}, []string{}
	for i, f := range fields {
		text := named(fmt.Sprint("x", i), t.Text(f.Column))
		head.Values, texts = append(head.Values, text), append(texts, text.Name)
	}
	q := Select{From: t.nest(t.countTexts(t.nest(head), texts)), Keys: []Named{tagOf}, Values: []Named{named("values", "count(*)")}}
	return t.ask(ctx, "Finding the levels", q, func(r *row) error {
		f, err := tagged(fields, r.text())
		if err == nil {
			f.isOver = r.int() > f.mostValues()
		}
		return err
	})
}

// listValues takes fields of one limit.
func (t *table) listValues(ctx context.Context, fields []*field) error {
	if len(fields) == 0 {
		return nil
	}
	var texts []string
	for _, f := range fields {
		texts = append(texts, t.Text(f.Column))
	}
	q := Select{
		From:   t.nest(t.countTexts(t.from, texts)),
		Values: []Named{tagOf, {Name: alias("tagged")}, {Name: alias("n")}},
		Limit:  fields[0].mostValues() + 1, LimitBy: tagOf.Name,
	}
	return t.ask(ctx, "Finding the levels", q, func(r *row) error {
		tag, text, rows := r.text(), r.text(), r.int()
		f, err := tagged(fields, tag)
		if err == nil {
			f.rows[text[tagDigits:]] = rows
			f.isOver = len(f.rows) > f.mostValues()
		}
		return err
	})
}

func (t *table) countTexts(from string, texts []string) Select {
	all := make([]string, len(texts))
	for i, text := range texts {
		all[i] = fmt.Sprintf("'%d' || %s", firstTag+i, text)
	}
	step := []Named{named("tagged", t.Spread(all))}
	return Select{From: from, Let: [][]Named{step}, Keys: passOn(step), Values: []Named{named("n", "count(*)")}}
}

var tagOf = named("tag", fmt.Sprintf("substring(%s, 1, %d)", alias("tagged"), tagDigits))

func tagged(fields []*field, tag string) (*field, error) {
	n, err := strconv.Atoi(tag)
	if err != nil || n < firstTag || n >= firstTag+len(fields) {
		return nil, errForeign
	}
	return fields[n-firstTag], nil
}
