// The rules of each language, for a macro `lexer!` that the including file defines.

lexer! {
    Json, skip r"[ \t\r\n]+",
    exact [True "true" False "false" Null "null" Open "{" Close "}" Left "[" Right "]" Colon ":" Comma ","],
    any_case [],
    rules [
        Number r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?"
        Text r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
    ]
}

lexer! {
    Rust, skip r"[ \t\r\n]+|//[^\n]*",
    exact [
        As "as" Break "break" Const "const" Continue "continue" Crate "crate" Dyn "dyn" Else "else"
        Enum "enum" False "false" Fn "fn" For "for" If "if" Impl "impl" In "in" Let "let"
        Loop "loop" Match "match" Mod "mod" Move "move" Mut "mut" Pub "pub" Ref "ref"
        Return "return" SelfValue "self" Own "Self" Static "static" Struct "struct" Super "super"
        Trait "trait" True "true" Type "type" Unsafe "unsafe" Use "use" Where "where" While "while"
        Path "::" Arrow "->" FatArrow "=>" Equal "==" Unequal "!=" AtMost "<=" AtLeast ">="
        Both "&&" Either "||" Dots ".." Through "..=" Plus "+" Minus "-" Star "*" Slash "/"
        Percent "%" Caret "^" Bang "!" Ampersand "&" Bar "|" Assign "=" Less "<" More ">" At "@"
        Dot "." Comma "," Semicolon ";" Colon ":" Hash "#" Dollar "$" Question "?" Open "{"
        Close "}" Left "[" Right "]" Begin "(" End ")"
    ],
    any_case [],
    rules [
        Name r"[\p{XID_Start}_]\p{XID_Continue}*"
        Number r"[0-9][0-9a-zA-Z_]*(?:\.[0-9][0-9a-zA-Z_]*)?"
        Text r#""(?:[^"\\]|\\[\x00-\x7F])*""#
        Character r"'(?:[^'\\]|\\[\x00-\x7F][^']*)'"
        Lifetime "'[a-zA-Z_][a-zA-Z0-9_]*"
    ]
}

lexer! {
    Sql, skip r"[ \t\r\n]+|--[^\n]*",
    exact [
        Unequal "<>" AtMost "<=" AtLeast ">=" Plus "+" Minus "-" Star "*" Slash "/" Equal "="
        Less "<" More ">" Dot "." Comma "," Semicolon ";" Open "(" Close ")"
    ],
    any_case [
        Select "select" From "from" Where "where" And "and" Or "or" Not "not" Null "null" Is "is"
        In "in" As "as" On "on" Join "join" Left "left" Right "right" Inner "inner" Outer "outer"
        Full "full" Cross "cross" Group "group" By "by" Order "order" Having "having" Limit "limit"
        Offset "offset" Insert "insert" Into "into" Values "values" Update "update" Set "set"
        Delete "delete" Create "create" Table "table" Index "index" View "view" Drop "drop"
        Alter "alter" Add "add" Column "column" Primary "primary" Key "key" Foreign "foreign"
        References "references" Unique "unique" Check "check" Default "default"
        Constraint "constraint" Distinct "distinct" All "all" Any "any" Exists "exists"
        Between "between" Like "like" Case "case" When "when" Then "then" Else "else" End "end"
        Union "union" Intersect "intersect" Except "except" Asc "asc" Desc "desc" True "true"
        False "false" With "with" Recursive "recursive" Over "over" Partition "partition"
        Rows "rows" Range "range" Preceding "preceding" Following "following" Current "current"
        Row "row" Begin "begin" Commit "commit" Rollback "rollback" Transaction "transaction"
        Grant "grant" Revoke "revoke" Cascade "cascade" Restrict "restrict" Trigger "trigger"
        Function "function" Returns "returns" Language "language" Cast "cast" Using "using"
        Natural "natural" Lateral "lateral" Fetch "fetch" First "first" Next "next" Only "only"
        Escape "escape" Collate "collate" Integer "integer" Varchar "varchar" Timestamp "timestamp"
        Boolean "boolean"
    ],
    rules [Name "[a-zA-Z_][a-zA-Z0-9_]*" Number r"[0-9]+(?:\.[0-9]+)?" Text "'(?:[^']|'')*'"]
}
