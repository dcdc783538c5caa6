package parquet

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

// A lenientCodec takes no bytes for no values. Some writers leave a version 2
// page of NULLs empty, though its header calls it compressed.
type lenientCodec struct{ compress.Codec }

func (c lenientCodec) Decode(dst, src []byte) ([]byte, error) {
	if len(src) == 0 {
		return dst[:0], nil
	}
	return c.Codec.Decode(dst, src)
}

var lenientCodecs = parquet.FileCompressionCodecs(
	lenientCodec{&parquet.Snappy}, lenientCodec{&parquet.Gzip}, lenientCodec{&parquet.Zstd},
	lenientCodec{&parquet.Brotli}, lenientCodec{&parquet.Lz4Raw})

// unpack decompresses a page, but not far beyond the size that it claims.
func unpack(codec format.CompressionCodec, data []byte, claimed int64) ([]byte, error) {
	const lz4Most, snappyMost = 255, 22 // times that the formats can expand
	var r io.Reader
	switch codec {
	case format.Uncompressed:
		return data, nil
	case format.Snappy:
		if n, err := snappy.DecodedLen(data); err != nil || n > snappyMost*len(data) {
			return nil, snappy.ErrCorrupt
		}
		return snappy.Decode(nil, data)
	case format.Lz4Raw:
		page := make([]byte, min(claimed, lz4Most*int64(len(data))))
		n, err := lz4.UncompressBlock(data, page)
		return page[:n], err
	case format.Gzip:
		zr, err := gzip.NewReader(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		r = zr
	case format.Zstd:
		const usualWindow = 8 << 20
		zr, err := zstd.NewReader(bytes.NewReader(data), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(uint64(max(claimed, usualWindow))))
		if err != nil {
			return nil, err
		}
		defer zr.Close()
		r = zr
	case format.Brotli:
		r = brotli.NewReader(bytes.NewReader(data))
	default:
		return nil, errors.ErrUnsupported
	}
	return io.ReadAll(io.LimitReader(r, claimed+1))
}
