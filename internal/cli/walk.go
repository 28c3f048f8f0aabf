package cli

import "errors"

type walkCmd struct{}

func (*walkCmd) Run(*Env) error { return errors.ErrUnsupported }
