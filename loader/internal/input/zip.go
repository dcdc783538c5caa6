package input

import (
	"archive/zip"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// ExpandsTooFar reports whether a member of an archive of a size passes the limit
// on expansion. The zip reader holds a member to the size that it declares.
func ExpandsTooFar(member *zip.File, archiveSize int64) bool {
	packed := min(member.CompressedSize64, uint64(archiveSize))
	return member.UncompressedSize64 > uint64(table.MaxExpanded(int64(packed)))
}
