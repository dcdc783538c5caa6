package parquet

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// The library allocates whatever a count in the file asks for, and on damaged
// LZ4 data it doubles its buffer without end. So the footer and every page are
// checked here before the library sees them.

// Writers aim at pages of 1 MiB, or at 100 MiB at the most.
const maxPageBytes, maxPageValues = 512 << 20, 64 << 20

// checkFooter makes sure that the footer's lists are as long as they claim.
func (f *file) checkFooter() error {
	const tailBytes = 8 // the footer's length and the signature
	end := f.job.Data.Size() - tailBytes
	tail := input.Head(input.From(f.job.Data, max(0, end)), tailBytes)
	if len(tail) < tailBytes || tail[4:] != "PAR1" {
		return table.Damaged("the Parquet footer is missing")
	}
	n := int64(binary.LittleEndian.Uint32([]byte(tail)))
	if n > min(end, maxPageBytes) {
		return table.Damaged("the Parquet footer has an impossible size")
	}
	f.offset = end - n
	footer := make([]byte, n)
	if _, err := f.job.Data.ReadAt(footer, f.offset); err != nil {
		return err
	}
	var version struct { // the other fields are walked, not stored
		Version int32 `thrift:"1,required"`
	}
	if err := thrift.NewDecoder(new(thrift.CompactProtocol).NewReaderFromBytes(footer)).Decode(&version); err != nil {
		return table.Damaged("the Parquet footer cannot be read (%v)", err)
	}
	return nil
}

// checkPages makes sure that a row group's pages are the size that they claim.
func (f *file) checkPages(group format.RowGroup) error {
	first := f.job.Data.Size()
	for i, c := range f.columns {
		meta := group.Columns[i].MetaData
		if f.offset = meta.DataPageOffset; meta.DictionaryPageOffset != 0 {
			f.offset = meta.DictionaryPageOffset
		}
		first = min(first, f.offset)
		if meta.Codec != c.leaf.Compression().CompressionCodec() {
			return errors.New("a column changes its compression midway; save the file with one")
		}
		if f.offset < 0 || meta.TotalCompressedSize < 0 || meta.TotalCompressedSize > f.job.Data.Size()-f.offset {
			return table.Damaged("a column lies outside the file")
		}
		for end := f.offset + meta.TotalCompressedSize; f.offset < end; {
			if err := f.checkPage(c.leaf, &meta, end); err != nil {
				return err
			}
		}
	}
	f.offset = first
	return nil
}

// checkPage checks the page at f.offset, and moves past it.
func (f *file) checkPage(leaf *parquet.Column, meta *format.ColumnMetaData, end int64) error {
	h, size, err := f.readPageHeader(end)
	if err != nil {
		return table.Damaged("a page header cannot be read (%v)", err)
	}
	packed, unpacked := int64(h.CompressedPageSize), int64(h.UncompressedPageSize)
	v2 := h.DataPageHeaderV2.V
	levels := int64(v2.DefinitionLevelsByteLength) + int64(v2.RepetitionLevelsByteLength)
	values := int64(max(h.DataPageHeader.V.NumValues, v2.NumValues))
	switch {
	case levels < 0 || min(packed, unpacked) < levels || packed > end-f.offset-size ||
		values > meta.NumValues || int64(h.DictionaryPageHeader.V.NumValues) > 8*unpacked:
		return table.Damaged("a page has an impossible size")
	case unpacked > maxPageBytes || values > maxPageValues:
		return fmt.Errorf("a page is larger than the limit of %d MiB or %d values; save the file with smaller pages", maxPageBytes>>20, maxPageValues)
	case unpacked > table.MaxExpanded(packed):
		return table.ErrExpansion
	}
	data := make([]byte, packed)
	if _, err := f.job.Data.ReadAt(data, f.offset+size); err != nil {
		return err
	}
	if (!v2.IsCompressed.Valid || v2.IsCompressed.V) && packed > levels {
		content, err := unpack(meta.Codec, data[levels:], unpacked-levels)
		if errors.Is(err, errors.ErrUnsupported) {
			return fmt.Errorf("compression %v is not supported; save the file with Snappy or zstd", meta.Codec)
		}
		if data = append(data[:levels], content...); err != nil || int64(len(data)) != unpacked {
			return table.Damaged("a page does not unpack to its size")
		}
	}
	if h.Type != format.DictionaryPage && !countsFit(&h, leaf, data) {
		return table.Damaged("a page has more values than it declares")
	}
	f.offset += size + packed
	return nil
}

// readPageHeader decodes from memory, where the library checks lengths against
// what is there, as it cannot in a stream.
func (f *file) readPageHeader(end int64) (format.PageHeader, int64, error) {
	for n := int64(256); ; n *= 16 {
		data := make([]byte, min(n, end-f.offset))
		if _, err := f.job.Data.ReadAt(data, f.offset); err != nil {
			return format.PageHeader{}, 0, err
		}
		var h format.PageHeader
		r := new(thrift.CompactProtocol).NewReaderFromBytes(data)
		err := thrift.NewDecoder(r).Decode(&h)
		if err == nil || int64(len(data)) < n || n >= table.MaxCellBytes {
			return h, int64(r.BytesRead()), err
		}
	}
}
