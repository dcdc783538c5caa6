package aggregates

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

const maxOptionBytes = 1 << 20

var errBadValue = errors.New("bad value")

func require(ok bool) error {
	if !ok {
		return errBadValue
	}
	return nil
}

// parseOptions reads text such as 'target=uniform, levels=["a","b"]' and fills in the defaults.
func parseOptions(text string, valid []Option) (*settings, error) {
	given := map[string]string{}
	for rest := text; ; {
		if rest = strings.TrimLeft(rest, ", \t\r\n"); rest == "" {
			break
		}
		key, after, hasValue := strings.Cut(rest, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		if !slices.ContainsFunc(valid, func(o Option) bool { return o.Name == key }) {
			return nil, unknownOption(key, valid)
		}
		if !hasValue {
			return nil, fmt.Errorf("option %s has no value; write %s=value", key, key)
		}
		if _, repeated := given[key]; repeated {
			return nil, fmt.Errorf("option %s is given twice; keep one", key)
		}
		var err error
		if given[key], rest, err = cutValue(strings.TrimSpace(after)); err != nil {
			return nil, fmt.Errorf("option %s: %w", key, err)
		}
	}
	set := new(settings)
	for _, o := range valid {
		value, ok := given[o.Name]
		if !ok {
			if value = o.Default; value == "" {
				continue
			}
		}
		if err := o.set(set, value); errors.Is(err, errBadValue) {
			return nil, fmt.Errorf("option %s must be %s, got %s", o.Name, o.Values, Text(value).Quoted())
		} else if err != nil {
			return nil, fmt.Errorf("option %s: %w", o.Name, err)
		}
	}
	return set, nil
}

// cutValue splits text after its first value: a JSON array, or else all up to a comma.
func cutValue(text string) (value, rest string, err error) {
	if !strings.HasPrefix(text, "[") {
		value, rest, _ = strings.Cut(text, ",")
		return strings.TrimSpace(value), rest, nil
	}
	r := arrayReader(text)
	if err := r.SkipValue(); err != nil {
		return "", "", r.explain(err)
	}
	value, rest = text[:r.InputOffset()], strings.TrimSpace(text[r.InputOffset():])
	if rest != "" && rest[0] != ',' {
		return "", "", fmt.Errorf("expected a comma after the array, got %s", Text(rest).Quoted())
	}
	return value, rest, nil
}

func unknownOption(key string, valid []Option) error {
	if len(valid) == 0 {
		return fmt.Errorf("unknown option %s; this function takes none", Text(key).Quoted())
	}
	var names []string
	for _, o := range valid {
		names = append(names, o.Name)
	}
	return fmt.Errorf("unknown option %s; write key=value, where key is %s", Text(key).Quoted(), either(names))
}

// An optionCache makes a statistic parse each distinct options text once, not once per group.
type optionCache struct {
	mu     sync.Mutex
	parsed map[string]*settings
	bytes  int
}

func (c *optionCache) get(options Level, valid []Option) (*settings, error) {
	text, ok := options.Text()
	if !ok {
		return nil, fmt.Errorf("options must be text such as 'key=value', got %s", options.Quoted())
	}
	if len(text) > maxOptionBytes {
		return nil, fmt.Errorf("options may be 1 MB long, got %d bytes; declare fewer levels", len(text))
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if set, ok := c.parsed[text]; ok {
		return set, nil
	}
	text = strings.Clone(text)
	set, err := parseOptions(text, valid)
	if err != nil {
		return nil, err
	}
	// Options that differ in every group, such as a seed, must not pile up.
	const entryBytes = 256
	if c.parsed == nil || c.bytes > maxOptionBytes {
		c.parsed, c.bytes = map[string]*settings{}, 0
	}
	c.parsed[text] = set
	c.bytes += len(text) + entryBytes
	return set, nil
}
