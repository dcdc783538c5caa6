// Package input turns files, pipes and gzip streams into bytes that can be read
// at any offset, and more than once.
package input

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

const gzipMagic = "\x1f\x8b"

// A File is an open input. Reading it fails once its context is done.
type File struct {
	*io.SectionReader
	io.Closer
}

// Open opens the file at path, which may be a pipe.
func Open(ctx context.Context, path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err // the caller names the file
		}
		return nil, err
	}
	info, err := f.Stat()
	if err == nil && info.Mode().IsRegular() && Head(f, len(gzipMagic)) != gzipMagic {
		return newFile(ctx, f, info.Size()), nil
	}
	defer f.Close()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a directory; name a file in it")
	}
	return Copy(ctx, f)
}

// Copy saves a stream to a temporary file, unpacking it if it is gzipped.
func Copy(ctx context.Context, r io.Reader) (*File, error) {
	return save(ctx, r, unpack)
}

// Save saves a stream to a temporary file as it is.
func Save(ctx context.Context, r io.Reader) (*File, error) {
	return save(ctx, r, io.Copy)
}

func save(ctx context.Context, r io.Reader, transfer func(io.Writer, io.Reader) (int64, error)) (*File, error) {
	temp, err := NewTemp()
	if err != nil {
		return nil, err
	}
	// A read from a silent pipe cannot be interrupted, so it is left behind.
	// Its next write finds the file closed.
	var size int64
	done := make(chan error, 1)
	go func() {
		var err error
		size, err = transfer(struct{ io.Writer }{temp}, r)
		done <- err
	}()
	select {
	case <-ctx.Done():
		err = ctx.Err()
	case err = <-done:
	}
	if err != nil {
		temp.Close()
		return nil, err
	}
	return newFile(ctx, temp, size), nil
}

// Head returns the first n bytes of r, or all of them if it has fewer.
func Head(r io.ReaderAt, n int) string {
	head := make([]byte, n)
	n, _ = r.ReadAt(head, 0) // a lasting error comes back at the next read
	return string(head[:n])
}

func unpack(w io.Writer, r io.Reader) (int64, error) {
	packed := &counter{r: r}
	buffered := bufio.NewReaderSize(packed, 64<<10)
	magic, err := buffered.Peek(len(gzipMagic))
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, err
	}
	if string(magic) != gzipMagic {
		return io.Copy(w, buffered)
	}
	zr, err := gzip.NewReader(buffered)
	if err != nil {
		return 0, gzipError(packed.n, err)
	}
	return io.Copy(w, &gunzip{r: zr, packed: packed})
}

type counter struct {
	r io.Reader
	n int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += int64(n)
	return n, err
}

// gunzip reads a gzip stream within the limit on expansion.
type gunzip struct {
	r      *gzip.Reader
	packed *counter
	n      int64
}

func (g *gunzip) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	g.n += int64(n)
	switch {
	case g.n > table.MaxExpanded(g.packed.n):
		return n, table.ErrExpansion
	case err != nil && !errors.Is(err, io.EOF):
		return n, gzipError(g.packed.n, err)
	}
	return n, err
}

func gzipError(offset int64, err error) error {
	return fmt.Errorf("offset %d: the gzip data is truncated or damaged (%w); get a fresh copy of the file", offset, err)
}

type readAtCloser interface {
	io.ReaderAt
	io.Closer
}

func newFile(ctx context.Context, f readAtCloser, size int64) *File {
	return &File{io.NewSectionReader(cancelable{ctx, f}, 0, size), f}
}

type cancelable struct {
	ctx context.Context
	r   io.ReaderAt
}

func (c cancelable) ReadAt(p []byte, off int64) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.ReadAt(p, off)
}
