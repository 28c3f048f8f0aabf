package cli

import "errors"

type benchCmd struct{}

func (*benchCmd) Run(*Env) error { return errors.ErrUnsupported }
