package config

import (
	"errors"
	"strconv"
)

// Text is a label that a file may give as a string or as a bare whole number.
type Text string

// UnmarshalTOML accepts 12 as it does "12".
func (t *Text) UnmarshalTOML(value any) error {
	switch v := value.(type) {
	case string:
		*t = Text(v)
	case int64:
		*t = Text(strconv.FormatInt(v, 10))
	default:
		return errors.New("a label must be a whole number, or text in quotes")
	}
	return nil
}

// Labels is a table whose values are labels.
type Labels map[string]string

// UnmarshalTOML accepts {year = 2011} as it does {year = "2011"}.
func (l *Labels) UnmarshalTOML(value any) error {
	table, ok := value.(map[string]any)
	if !ok {
		return errors.New("this must be a table, such as {year = 2011}")
	}
	*l = Labels{}
	for key, v := range table {
		var label Text
		if err := label.UnmarshalTOML(v); err != nil {
			return err
		}
		(*l)[key] = string(label)
	}
	return nil
}
