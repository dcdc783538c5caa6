package parquet

import (
	"encoding/binary"
	"math/bits"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// A cursor walks the encoded values of a page, to see that no count within them
// is far beyond the page's own. It decodes nothing.
type cursor struct {
	data []byte
	most uint64 // values
	bad  bool
}

// countsFit checks the unpacked content of a data page.
func countsFit(h *format.PageHeader, leaf *parquet.Column, data []byte) bool {
	const padding = 1 << 16 // writers fill up their last run
	v1, v2 := h.DataPageHeader.V, h.DataPageHeaderV2.V
	c := &cursor{data: data, most: uint64(max(v1.NumValues, v2.NumValues)) + padding}
	encoding := v1.Encoding
	repetition, definition := bits.Len(uint(leaf.MaxRepetitionLevel())), bits.Len(uint(leaf.MaxDefinitionLevel()))
	if h.Type == format.DataPageV2 {
		encoding = v2.Encoding
		c.runs(uint64(v2.RepetitionLevelsByteLength), repetition)
		c.runs(uint64(v2.DefinitionLevelsByteLength), definition)
	} else {
		c.levels(v1.RepetitionLevelEncoding, repetition)
		c.levels(v1.DefinitionLevelEncoding, definition)
	}
	if len(c.data) == 0 {
		return !c.bad
	}
	switch encoding {
	case format.PlainDictionary, format.RLEDictionary: //nolint:staticcheck // files still use it
		width := int(c.take(1)[0])
		c.runs(uint64(len(c.data)), width)
	case format.RLE:
		c.levels(format.RLE, 1)
	case format.DeltaBinaryPacked, format.DeltaLengthByteArray:
		c.deltas()
	case format.DeltaByteArray:
		c.deltas() // of prefixes
		c.deltas() // of suffixes
	}
	return !c.bad
}

func (c *cursor) take(n uint64) []byte {
	n = min(n, uint64(len(c.data))) // the library reports data that is too short
	taken := c.data[:n]
	c.data = c.data[n:]
	return taken
}

func (c *cursor) uvarint() uint64 {
	x, n := binary.Uvarint(c.data)
	if n <= 0 {
		c.bad = true
		return 0
	}
	c.data = c.data[n:]
	return x
}

// levels walks runs that follow their length.
func (c *cursor) levels(encoding format.Encoding, width int) {
	if width == 0 {
		return
	}
	length := c.take(4)
	if len(length) < 4 {
		c.bad = true
		return
	}
	if n := uint64(binary.LittleEndian.Uint32(length)); encoding == format.RLE {
		c.runs(n, width)
	} else {
		c.take(n)
	}
}

// runs walks n bytes of repeated and bit-packed runs of values of a bit width.
func (c *cursor) runs(n uint64, width int) {
	part := cursor{data: c.take(n)}
	for total := uint64(0); len(part.data) > 0 && !c.bad; {
		header := part.uvarint()
		count := min(header>>1, c.most+1)
		switch {
		case count == 0:
		case header&1 == 0:
			part.take(uint64(width+7) / 8)
		default:
			part.take(count * uint64(width))
			count *= 8
		}
		total += count
		c.bad = part.bad || total > c.most
	}
}

// deltas walks a sequence of delta-encoded integers.
func (c *cursor) deltas() {
	blockSize, parts, total := c.uvarint(), c.uvarint(), c.uvarint()
	c.uvarint() // the first value
	if c.bad = c.bad || total > c.most || blockSize > c.most || parts == 0 || parts > blockSize; c.bad {
		return
	}
	for done := uint64(1); done < total && !c.bad; {
		c.uvarint() // the least delta
		for _, width := range c.take(parts) {
			if done < total {
				c.take(blockSize / parts * uint64(width) / 8)
				done += blockSize / parts
			}
		}
	}
}
