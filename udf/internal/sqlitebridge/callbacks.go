package sqlitebridge

// #include "bridge.h"
import "C"

import (
	"context"
	"math"
	"runtime/cgo"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/interrupt"
	"github.com/sqlstat/sqlstat/udf/internal/guard"
)

// run does the work of a callback, reports its error to SQLite, and says whether it failed.
func run(ctx C.lite, f *catalog.Function, work func() error) C.bool {
	err := guard.Run(f.Name, work)
	if err != nil {
		message := err.Error()
		C.lite_result_error(ctx, chars(message), C.int(len(message)))
	}
	return err != nil
}

//export sqlstatLiteCount
func sqlstatLiteCount(ctx C.lite, b *C.lite_batch) {
	b.failed = run(ctx, functionOf(b.function), func() error {
		g := groupOf(b, true)
		if err := count(g, b); err != nil {
			return err
		}
		return g.checkEarly(query{interrupt.Context(), ctx})
	})
}

//export sqlstatLiteResult
func sqlstatLiteResult(ctx C.lite, b *C.lite_batch, final C.bool) {
	if final && b.handle != 0 {
		defer cgo.Handle(b.handle).Delete()
	}
	if b.failed {
		return
	}
	f := functionOf(b.function)
	b.failed = run(ctx, f, func() error {
		g := groupOf(b, !bool(final))
		if err := count(g, b); err != nil {
			return err
		}
		v, err := g.result(query{interrupt.Context(), ctx})
		setResult(ctx, f, v)
		return err
	})
}

//export sqlstatLiteApply
func sqlstatLiteApply(ctx C.lite, overload *C.lite_function, row *C.lite_row) {
	f := functionOf(overload)
	run(ctx, f, func() error {
		v, err := f.Apply(query{interrupt.Context(), ctx}, levels(row.arg[:overload.args]))
		setResult(ctx, f, v)
		return err
	})
}

// groupOf returns the Go half of a group, which it makes on first use. A small group is counted and finished
// in one call, so a handle is made only if the group will be wanted again.
func groupOf(b *C.lite_batch, again bool) *group {
	if b.handle != 0 {
		return cgo.Handle(b.handle).Value().(*group)
	}
	g := newGroup(functionOf(b.function))
	if again {
		b.handle = C.uintptr_t(cgo.NewHandle(g))
	}
	return g
}

// An arg is an argument's value.
type arg = C.lite_value

// count gives the rows of a batch to their group.
func count(g *group, b *C.lite_batch) error {
	for i := range b.row[:b.rows] {
		row := &b.row[i]
		if row.has_params {
			if err := g.setParams(levels(row.arg[b.function.data_args:b.function.args])); err != nil {
				return err
			}
		}
		if err := g.count(row.arg[:b.function.data_args], bool(row.leaves)); err != nil {
			return err
		}
	}
	return g.checkSize()
}

// level returns the value of an argument. Its text points into the batch or into SQLite's memory.
func level(v *arg) category.Level {
	switch v._type {
	case C.LITE_INTEGER:
		return category.Int(int64(v.bits))
	case C.LITE_FLOAT:
		return category.Float(math.Float64frombits(uint64(v.bits)))
	case C.LITE_NULL:
		return category.Level{}
	}
	var text string
	if v.size > 0 {
		text = unsafe.String((*byte)(unsafe.Pointer(v.bytes)), v.size)
	}
	if v._type == C.LITE_BLOB {
		return category.Blob([]byte(text))
	}
	return category.Text(text)
}

func levels(values []arg) []category.Level {
	all := make([]category.Level, len(values))
	for i := range values {
		all[i] = level(&values[i])
	}
	return all
}

func setResult(ctx C.lite, f *catalog.Function, v catalog.Value) {
	switch v.Type {
	case catalog.NumberType:
		C.lite_result_double(ctx, C.double(v.Number))
	case catalog.TextType:
		if f.Reused {
			if static := pooled(v.Text); static != nil {
				// Given a length, SQLite would copy the text to end it with a NUL.
				C.lite_result_text(ctx, static, -1, C.LITE_STATIC)
				return
			}
		}
		setText(ctx, v.Text)
	case catalog.RecordType, catalog.ListType:
		setText(ctx, string(v.AppendJSON(nil, f.Fields)))
	default:
		C.lite_result_null(ctx)
	}
}

func setText(ctx C.lite, text string) {
	C.lite_result_text64(ctx, chars(text), C.uint64_t(len(text)), C.LITE_COPY, C.LITE_UTF8)
}

// chars returns the bytes of s, which must not be empty, for C to read during one call. They end in no NUL.
func chars(s string) *C.char { return (*C.char)(unsafe.Pointer(unsafe.StringData(s))) }

// A query is a context whose Err also reports that SQLite was interrupted. Its Done does not.
type query struct {
	context.Context
	call C.lite
}

func (q query) Err() error {
	if C.lite_libversion_number() >= 3_041_000 && C.lite_is_interrupted(C.lite_context_db_handle(q.call)) != 0 {
		return context.Canceled
	}
	return q.Context.Err()
}
