// Package outfile writes a file whole or not at all.
package outfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A File collects output under a temporary name until it is committed. Devices
// and pipes cannot be replaced, so they are written directly.
type File struct {
	*os.File
	path   string // as the user gave it
	target string // what Commit replaces; empty when writing directly
}

// Create starts a file that will appear at path.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(); err != nil {
		return nil, f.describe(err)
	}
	return f, nil
}

// CheckDistinct fails if a file created at path would replace one of the inputs.
func CheckDistinct(path string, inputs []string) error {
	for _, input := range inputs {
		if sameFile(input, path) {
			return fmt.Errorf("the output would overwrite %s, which is an input; name another file", input)
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	aInfo, aErr := os.Stat(a)
	bInfo, bErr := os.Stat(b)
	if aErr != nil || bErr != nil {
		return a == b
	}
	return aInfo.Mode().IsRegular() && os.SameFile(aInfo, bInfo)
}

func (f *File) open() (err error) {
	target, isStream := resolve(f.path)
	old, err := os.Stat(f.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil {
		// Renaming would get around a file's being read-only, so try it first.
		if f.File, err = os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0); err != nil {
			return err
		}
		if isStream || !old.Mode().IsRegular() {
			return nil
		}
		f.Close()
	}
	f.target = target
	temp := filepath.Join(filepath.Dir(target), ".sqlstat-"+rand.Text())
	if f.File, err = os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return err
	}
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	return nil
}

// resolve follows symbolic links, also to a file that does not exist yet, so
// that the file is replaced and not the link. It stops at a name for an open
// descriptor, such as /dev/stdout, whose file belongs to the calling shell.
func resolve(path string) (target string, isStream bool) {
	const maxLinks = 40
	for range maxLinks {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		if strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/") {
			return path, true
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			link = filepath.Join(filepath.Dir(path), link)
		}
		path = link
	}
	return path, false
}

// Finish puts the file in place if the work that wrote it ended without error,
// and discards it otherwise. It returns the first error of the two steps.
func (f *File) Finish(workErr error) error {
	if workErr != nil {
		f.discard()
		return workErr
	}
	if err := f.commit(); err != nil {
		f.discard()
		return f.describe(err)
	}
	return nil
}

func (f *File) commit() error {
	if f.target == "" {
		return f.Close()
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), f.target)
}

func (f *File) discard() {
	f.Close()
	if f.target != "" {
		os.Remove(f.Name())
	}
}

// describe names the user's path in err instead of the temporary one.
func (f *File) describe(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}
