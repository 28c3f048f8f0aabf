package cli

import "errors"

type exportCmd struct{}

func (*exportCmd) Run(*Env) error { return errors.ErrUnsupported }
