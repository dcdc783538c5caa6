package field

import "io"

// Read reads on as a plain stream, whose errors are the caller's to report.
func (r *Reader) Read(p []byte) (int, error) {
	if r.Left() == 0 {
		return 0, io.EOF
	}
	n, err := r.buf.Read(p[:min(int64(len(p)), r.Left())])
	r.offset += int64(n)
	return n, err
}

// ReadByte lets a decompressor stop at the very end of its stream.
func (r *Reader) ReadByte() (byte, error) {
	if r.Left() == 0 {
		return 0, io.EOF
	}
	r.offset++
	return r.buf.ReadByte()
}
