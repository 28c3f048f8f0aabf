package cli

import "errors"

type bareCmd struct{}

func (*bareCmd) Run(*Env) error { return errors.ErrUnsupported }
