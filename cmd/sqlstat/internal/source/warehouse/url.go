package warehouse

import (
	"cmp"
	"errors"
	"net/url"
	"strings"
)

var errURL = errors.New("the URL is not of the form SCHEME://USER:PASSWORD@HOST:PORT/DATABASE; " +
	"in a password or a parameter, write @ / ? # & % and a space as %40 %2F %3F %23 %26 %25 and %20")

// ParseURL is [url.Parse] with an error that does not repeat the URL. It also
// refuses one in which a part of the password could pass for the host or the
// database, since messages name those.
func ParseURL(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	if err != nil || u.Opaque != "" || u.OmitHost || strings.Contains(text, "#") {
		return nil, errURL
	}
	_, rest, _ := strings.Cut(text, "://")
	if i := strings.IndexAny(rest, "/?"); i >= 0 && strings.Contains(rest[i:], "@") {
		return nil, errURL
	}
	if _, err := url.ParseQuery(u.RawQuery); err != nil {
		return nil, errURL
	}
	for parameter := range strings.SplitSeq(u.RawQuery, "&") {
		if parameter != "" && !strings.Contains(parameter, "=") {
			return nil, errURL
		}
	}
	u.Path = cmp.Or(u.Path, "/") // or a URL without a host would print without its slashes
	return u, nil
}
