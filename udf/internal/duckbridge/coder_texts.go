package duckbridge

import "github.com/sqlstat/sqlstat/udf/internal/tally"

// A coder that has remembered more than this starts again, so a column of unique texts takes little memory.
const maxTexts, maxTextBytes = 4096, 128 << 10

// codeTexts codes a column of VARCHAR. Once the coder has met all its texts, it needs no lock.
func (k *coder) codeTexts(b *tally.Batch, c *column, out []tally.Code) {
	done := 0
	for len(k.texts.slots) > 0 {
		done += k.texts.slots.codeKnown(values[rawKey](c)[done:], out[done:])
		if done == c.rows || !c.validity.isNull(done) {
			break
		}
		done++
	}
	if done < c.rows {
		k.lookUp(b, &k.texts, c, out, done)
		k.remember(b)
	}
	c.validity.eachNull(done, func(row int) { out[row] = tally.Missing })
}

// codeKnown is the hot loop. It codes rows up to the first that is not an inline string which s has.
func (s slots) codeKnown(keys []rawKey, out []tally.Code) int {
	out = out[:len(keys)]
	for row, key := range keys {
		code := s.find(key).code
		if code == 0 || uint32(key.low) > inlineBytes { // which is the length
			return row
		}
		out[row] = code
	}
	return len(keys)
}

// remember makes the texts that lookUp has just added outlive their chunk, or else forgets them all.
func (k *coder) remember(b *tally.Batch) {
	values := k.texts.values
	old, added := values[:len(values)-len(k.codes)], values[len(values)-len(k.codes):]
	for _, v := range added {
		k.textBytes += len(v.text)
	}
	if len(values) > maxTexts || k.textBytes > maxTextBytes {
		for _, v := range old {
			b.Drop(v.code)
		}
		k.texts.reset()
		k.textBytes = 0
		return
	}
	for i := range added {
		added[i].text, _ = b.Level(b.Retain(added[i].code)).Text()
	}
}
