// Package charset finds the encoding of a file and turns its text into UTF-8.
package charset

import (
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// aliases holds the names in common use that neither index knows.
var aliases = map[string]string{
	"utf-8-sig": "utf-8", "utf-8-bom": "utf-8", "cp65001": "utf-8",
	"utf16": "utf-16", "utf16le": "utf-16le", "utf16be": "utf-16be",
	"utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
	"latin-1": "latin1", "latin-2": "latin2", "latin9": "iso-8859-15", "ansi": "windows-1252",
	"macroman": "macintosh", "mac-roman": "macintosh", "cp10000": "macintosh",
	"cp874": "windows-874", "cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5",
	"cp20127": "us-ascii", "cp20866": "koi8-r", "cp20932": "euc-jp", "cp51932": "euc-jp",
	"cp51949": "euc-kr", "cp54936": "gb18030", "cp28605": "iso-8859-15",
}

var (
	windowsPage = regexp.MustCompile(`^windows-?(\d+)$`)
	isoPage     = regexp.MustCompile(`^cp2859(\d)$`)
)

// Lookup returns the encoding that has this name or, as in "cp1252", this
// Windows code page.
func Lookup(name string) (encoding.Encoding, error) {
	key := strings.ToLower(strings.TrimSpace(name))
	key = isoPage.ReplaceAllString(windowsPage.ReplaceAllString(key, "cp$1"), "iso-8859-$1")
	if alias, ok := aliases[strings.ReplaceAll(key, "_", "-")]; ok {
		key = alias
	}
	switch key {
	case "utf-32", "utf-32le":
		return utf32LE, nil
	case "utf-32be":
		return utf32BE, nil
	}
	if enc, err := htmlindex.Get(key); err == nil && enc != encoding.Replacement {
		return enc, nil
	}
	if enc, err := ianaindex.IANA.Encoding(key); err == nil && enc != nil {
		return enc, nil
	}
	return nil, fmt.Errorf("unknown encoding %q; give --encoding a name such as utf-8, utf-16, windows-1252 or shift_jis", name)
}

var (
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)
