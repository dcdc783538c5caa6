package catalog

import (
	"errors"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/stored"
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
			return nil, fault.Argument.Errorf("option %s has no value; write %s=value", key, key)
		}
		if _, repeated := given[key]; repeated {
			return nil, fault.Argument.Errorf("option %s is given twice; keep one", key)
		}
		var err error
		if given[key], rest, err = cutValue(strings.TrimSpace(after)); err != nil {
			return nil, fault.Argument.Errorf("option %s: %w", key, err)
		}
	}
	set := &settings{given: map[string]bool{}}
	for _, o := range valid {
		value, ok := given[o.Name]
		if set.given[o.Name] = ok; !ok {
			if value = o.Default; value == "" {
				continue
			}
		}
		if err := o.set(set, value); errors.Is(err, errBadValue) {
			return nil, fault.Argument.Errorf("option %s must be %s, got %s", o.Name, o.Values, category.Text(value).Quoted())
		} else if err != nil {
			return nil, fault.Argument.Errorf("option %s: %w", o.Name, err)
		}
	}
	return set, nil
}

// cutValue splits text after its first value: a JSON array or object, or else all up to a comma.
func cutValue(text string) (value, rest string, err error) {
	if !strings.HasPrefix(text, "[") && !strings.HasPrefix(text, "{") {
		value, rest, _ = strings.Cut(text, ",")
		return strings.TrimSpace(value), rest, nil
	}
	end, err := stored.NewReader(text).Skip()
	if err != nil {
		return "", "", err
	}
	value, rest = text[:end], strings.TrimSpace(text[end:])
	if rest != "" && rest[0] != ',' {
		return "", "", fault.Argument.Errorf("expected a comma after the JSON, got %s", category.Text(rest).Quoted())
	}
	return value, rest, nil
}

func unknownOption(key string, valid []Option) error {
	if len(valid) == 0 {
		return fault.Argument.Errorf("unknown option %s; this function takes none", category.Text(key).Quoted())
	}
	var names []string
	for _, o := range valid {
		names = append(names, o.Name)
	}
	return fault.Argument.Errorf("unknown option %s; write key=value, where key is %s", category.Text(key).Quoted(), either(names))
}

// An optionSet holds the options that a function takes.
type optionSet struct {
	valid  []Option
	parsed cache[*settings]
}

// read parses the options argument, which is the one level given. Without any, it gives the defaults.
func (o *optionSet) read(given []category.Level) (*settings, error) {
	options := category.Text("")
	if len(given) > 0 {
		options = given[0]
	}
	text, ok := options.Text()
	if !ok {
		return nil, fault.Argument.Errorf("options must be text such as 'key=value', got %s; if that is a weight, "+
			"make the table with survey_crosstab(x, y, weight) or survey_freqtab(x, weight), and pass it to the function's _of form", options.Quoted())
	}
	if len(text) > maxOptionBytes {
		return nil, fault.Limit.Errorf("options may be 1 MB long, got %d bytes; declare fewer levels", len(text))
	}
	return o.parsed.get(options, func(own category.Level) (*settings, error) { return parseOptions(own.String(), o.valid) })
}
