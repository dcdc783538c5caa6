package input

import (
	"fmt"
	"os"
)

// A Temp is a temporary file that is gone once it is closed.
type Temp struct {
	*os.File
	unlinked bool
}

// NewTemp creates a temporary file.
func NewTemp() (*Temp, error) {
	f, err := os.CreateTemp("", "sqlstat-*")
	if err != nil {
		return nil, tempError(err)
	}
	// Where an open file can be removed, not even a killed process leaves it behind.
	return &Temp{File: f, unlinked: os.Remove(f.Name()) == nil}, nil
}

// Write says in its error how to find more room.
func (t *Temp) Write(p []byte) (int, error) {
	n, err := t.File.Write(p)
	if err != nil {
		return n, tempError(err)
	}
	return n, nil
}

// Close closes and removes the file.
func (t *Temp) Close() error {
	err := t.File.Close()
	if !t.unlinked {
		return os.Remove(t.Name())
	}
	return err
}

func tempError(err error) error {
	return fmt.Errorf("cannot write a temporary file: %w; make room there, or set TMPDIR to another folder", err)
}
