// Package guard stands between an engine's C callback and the Go code that it runs.
package guard

import "fmt"

// Run runs work for the SQL function of that name. It starts an error with the name,
// and turns a panic, which would kill the host on reaching C, into an error too.
func Run(name string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: internal error, please report it with the query: %v", name, cause)
		}
	}()
	if err := work(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// Quietly runs work for a destructor, which has nobody to report a panic to.
func Quietly(work func()) {
	defer func() { _ = recover() }()
	work()
}
