// Package version holds the one version number of the command and the extensions.
package version

// number is also read by the Makefile, which names the archive after it.
const number = "0.1.0"

// String returns the version, such as "1.2.3".
func String() string { return number }
