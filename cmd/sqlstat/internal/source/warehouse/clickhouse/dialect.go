package clickhouse

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
)

type dialect struct{ hasSmallBlocks bool }

// SQL names values in WITH, not in a subquery: the shards of a Distributed table
// run only the innermost query, and must do the grouping too.
func (dialect) SQL(q warehouse.Select) string {
	sql := "SELECT " + warehouse.List(q.Columns()) + " FROM " + q.From
	if let := slices.DeleteFunc(slices.Concat(q.Let...), func(n warehouse.Named) bool { return n.SQL == "" }); len(let) > 0 {
		sql = "WITH " + warehouse.List(let) + " " + sql
	}
	if q.Where != "" {
		sql += " WHERE " + q.Where
	}
	var keys []string
	for _, k := range q.Keys {
		keys = append(keys, k.Name)
	}
	if keys != nil {
		sql += " GROUP BY " + strings.Join(keys, ", ")
	}
	if q.OrderBy != "" {
		sql += " ORDER BY " + q.OrderBy
	}
	if q.Limit > 0 {
		sql += " LIMIT " + strconv.Itoa(q.Limit)
	}
	if q.LimitBy != "" {
		sql += " BY " + q.LimitBy
	}
	return sql
}

func (dialect) Quote(name string) string { return "`" + nameEscapes.Replace(name) + "`" }

func literal(text string) string { return "'" + textEscapes.Replace(text) + "'" }

var (
	nameEscapes = strings.NewReplacer(`\`, `\\`, "`", "\\`")
	textEscapes = strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\x00", `\0`)
)

var (
	wrappers   = regexp.MustCompile(`^(LowCardinality\(|Nullable\(|SimpleAggregateFunction\(\w+, )*`)
	numberType = regexp.MustCompile(`^(U?Int\d|B?Float\d|Decimal)`)
	nestedType = regexp.MustCompile(`^(Array|Tuple|Map|Nested|AggregateFunction|Variant|Dynamic|JSON|Object|Point|Ring|(Multi)?(LineString|Polygon)|Geometry|QBit)\b`)
)

// baseType returns the type within those that only say how it is stored.
func baseType(c warehouse.Column) string { return wrappers.ReplaceAllString(c.Type, "") }

func columnOf(name, typ string) warehouse.Column {
	c := warehouse.Column{Name: name, Type: typ}
	switch base := baseType(c); {
	case numberType.MatchString(base):
		c.Kind = warehouse.Number
	case nestedType.MatchString(base):
		c.Kind = warehouse.Nested
	case strings.HasPrefix(base, "DateTime"):
		c.Kind = warehouse.Timestamp
	}
	return c
}

func (d dialect) Text(c warehouse.Column) string {
	if c.Kind == warehouse.Timestamp {
		return "ifNull(toString(" + d.Quote(c.Name) + ", 'UTC'), '')"
	}
	return "ifNull(toString(" + d.Quote(c.Name) + "), '')"
}

func (d dialect) Float(c warehouse.Column, missing string) string {
	sql := d.Quote(c.Name)
	if strings.HasPrefix(baseType(c), "Float32") { // a file has the number that it prints as
		sql = "toString(assumeNotNull(" + sql + "))"
	}
	return fmt.Sprintf("if(isNull(%s) OR isNaN(toFloat64(assumeNotNull(%s))), %s, toFloat64(assumeNotNull(%[2]s)))", d.Quote(c.Name), sql, missing)
}

func (dialect) Lookup(text string, entries []string, codes []int, unknown int) string {
	from, to := make([]string, len(entries)), make([]string, len(codes))
	for i, entry := range entries {
		from[i], to[i] = literal(entry), strconv.Itoa(codes[i])
	}
	return fmt.Sprintf("transform(%s, [%s], [%s], %d)", text, strings.Join(from, ", "), strings.Join(to, ", "), unknown)
}

func (dialect) Spread(values []string) string {
	return "arrayJoin([" + strings.Join(values, ", ") + "])"
}

// MostSpread keeps a spread block to some millions of rows.
func (d dialect) MostSpread() int {
	if d.hasSmallBlocks {
		return 400
	}
	return 64
}

func (dialect) FewRows() int { return 20_000 }

func (dialect) Divide(dividend string, divisor int) string {
	return fmt.Sprintf("intDiv(%s, %d)", dividend, divisor)
}
