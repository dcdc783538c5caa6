package clickhouse

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// anyWidth accepts rows of two fields or more.
const anyWidth = 0

// rows reads a result in the format TabSeparated. It passes visit each line that
// has the right number of fields, and visit says whether that is a row.
func (c *client) rows(ctx context.Context, id, sql string, width int, visit func([]string) (bool, error)) error {
	reply, err := c.post(ctx, id, sql)
	if err != nil {
		return err
	}
	defer reply.Body.Close()
	lines := bufio.NewReaderSize(reply.Body, 1<<16)
	var fields []string
	for {
		line, readErr := lines.ReadString('\n')
		if line == "" && errors.Is(readErr, io.EOF) {
			return nil
		}
		fields = fields[:0]
		for field := range strings.SplitSeq(strings.TrimSuffix(line, "\n"), "\t") {
			fields = append(fields, unescape(field))
		}
		isRow := readErr == nil && (len(fields) == width || width == anyWidth && len(fields) >= 2)
		if isRow {
			if isRow, err = visit(fields); err != nil {
				return err
			}
		}
		if !isRow {
			return c.broken(line+readSome(lines), readErr)
		}
	}
}

// broken explains the rest of a result, from the first line that is no row.
func (c *client) broken(rest string, readErr error) error {
	if e, ok := findException(rest); ok {
		return e
	}
	if readErr != nil {
		return fmt.Errorf("lost the connection to ClickHouse within a result: %w", readErr)
	}
	return fmt.Errorf("%s sent something other than the rows of ClickHouse's result", c.address.Host)
}

// readSome returns enough of a reply to hold an error, or as much as arrives.
func readSome(r io.Reader) string {
	text, _ := io.ReadAll(io.LimitReader(r, 1<<16))
	return string(text)
}

func unescape(field string) string {
	if !strings.Contains(field, `\`) {
		return field
	}
	return unescapes.Replace(field)
}

var unescapes = strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\t`, "\t", `\n`, "\n", `\r`, "\r", `\0`, "\x00", `\b`, "\b", `\f`, "\f")

// An exception is an error of the server's.
type exception struct {
	code    int
	message string
}

var (
	exceptionStart = regexp.MustCompile(`Code: (\d+)[.,] (?:e\.displayText\(\) = )?(?:DB::\w+: )?`)
	// After the message come the whole query, a stack trace or the server's version.
	exceptionEnd = regexp.MustCompile(`(?s)(, e\.what\(\)|,? Stack trace| \(version |\.? In scope |\.? in scope |: while executing|\.? Expected one of|\r?\n\d+ \w+\r?\n__exception__).*`)
)

func findException(text string) (exception, bool) {
	at := exceptionStart.FindStringSubmatchIndex(text)
	if at == nil {
		return exception{}, false
	}
	code, _ := strconv.Atoi(text[at[2]:at[3]]) // 0 is no code that matters
	message := exceptionEnd.ReplaceAllString(text[at[1]:], "")
	return exception{code, strings.Join(strings.Fields(message), " ")}, true
}

func (e exception) Error() string {
	const networkError, allReplicasFailed = 210, 279
	if e.code == networkError || e.code == allReplicasFailed {
		return fmt.Sprintf("ClickHouse cannot reach a shard, so not all rows can be counted: %.400s (code %d)", e.message, e.code)
	}
	return fmt.Sprintf("ClickHouse: %.400s (code %d)", e.message, e.code)
}

func (e exception) isLogin() bool {
	const unknownUser, wrongPassword, passwordRequired, failed = 192, 193, 194, 516
	return e.code == unknownUser || e.code == wrongPassword || e.code == passwordRequired || e.code == failed
}
