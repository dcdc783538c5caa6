package loader

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// TableName returns the name of the table for a file: its base name without
// extensions, changed as little as lets both engines take it without quotes.
//
//	data/Wave 2.csv.gz   Wave_2
//	2024.sav             t_2024
//	order.csv            order_
func TableName(path string) string {
	stem, _ := splitName(path)
	// macOS stores accents apart from their letters; keyboards do not.
	name := strings.Join(strings.FieldsFunc(norm.NFC.String(stem), func(r rune) bool {
		return r != '_' && !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
	}), "_")
	lower := strings.ToLower(name)
	switch {
	case name == "":
		return "data"
	case '0' <= name[0] && name[0] <= '9', strings.HasPrefix(lower, "sqlite_"), lower == codebook.Name, lower == sets.Name:
		return "t_" + name
	case slices.Contains(keywords, lower):
		return name + "_"
	}
	return name
}

// zippedFile matches export.csv.zip, but not the time in export_10.23.zip.
var zippedFile = regexp.MustCompile(`(?i)\.[a-z]+\.zip$`)

// splitName returns a file's base name and its extension in lower case,
// both without a .gz or .zip that follows the extension.
func splitName(path string) (stem, ext string) {
	stem = filepath.Base(path)
	if ext := filepath.Ext(stem); strings.EqualFold(ext, ".gz") || zippedFile.MatchString(stem) {
		stem = strings.TrimSuffix(stem, ext)
	}
	ext = filepath.Ext(stem)
	return strings.TrimSuffix(stem, ext), strings.ToLower(ext)
}

// keywords are the words that either engine refuses as a bare table name.
var keywords = strings.Fields(`
	add all alter analyse analyze and anti any array as asc asof asymmetric at
	authorization autoincrement between binary both by case cast check collate
	collation column commit concurrently constraint create cross default
	deferrable delete desc describe distinct do drop else end escape except
	exists false fetch for foreign freeze from full glob group having if ilike
	in index initially inner insert intersect into is isnull join lambda lateral
	leading left like limit natural not nothing notnull null offset on only or
	order outer overlaps pivot pivot_longer pivot_wider placing positional
	primary qualify references returning right select semi set show similar
	some summarize symmetric table tablesample then to trailing transaction true
	union unique unpack unpivot update using values variadic verbose when where
	window with`)
