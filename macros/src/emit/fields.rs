//! Writes the type that has a field for each named group.

use std::fmt::Write;

use det_regex_compiler::syntax::Pattern;

use super::text_type;

/// Past this many fields, each is filled by a call. Optimising them inline takes time that grows
/// with the square of their number.
const MOST_INLINED: usize = 32;

/// Whether `name` can be a field, if only as a raw identifier.
pub fn is_field(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue)
        && !matches!(name, "_" | "self" | "Self" | "super" | "crate" | "__groups")
}

/// The type of the pattern's groups, and the items that define it.
pub fn captures(pattern: &Pattern) -> (String, String) {
    let text = text_type(pattern.unit);
    let groups = format!("__rt::Groups<'t,{text},{}>", pattern.variables);
    let (mut fields, mut values) = (String::new(), String::new());
    for (index, name) in pattern.names.iter().filter(|name| is_field(&name.name)).enumerate() {
        let (field_type, getter) = match name.optional {
            true => (format!("__rt::Option<&'t {text}>"), "__optional"),
            false => (format!("&'t {text}"), "__required"),
        };
        // Clippy applies this lint even to the code of macros.
        if name.name.starts_with('_') {
            fields.push_str("#[allow(clippy::pub_underscore_fields)]");
        }
        let _ = write!(fields, "pub r#{}:{field_type},", name.name);
        let (field, variable) = (&name.name, name.variable);
        let _ = match index < MOST_INLINED {
            true => write!(values, "r#{field}:__groups.{getter}({variable}),"),
            false => write!(values, "r#{field}:__rt::out_of_line::{getter}(&__groups,{variable}),"),
        };
    }
    if fields.is_empty() {
        return (groups, String::new());
    }
    let items = format!(
        "#[doc(hidden)]#[derive(__rt::Clone,__rt::Copy)]\
         pub struct __Captures<'t>{{{fields}__groups:{groups}}}\n\
         impl<'t> __rt::Build<'t,{text}> for __Captures<'t>{{\
         #[inline(always)]fn build<__F:__rt::Fill>(__t:&'t {text},__s:&'static __rt::Spec,__f:__F)\
         ->__rt::Option<Self>{{\
         let __groups:{groups} =__rt::Build::build(__t,__s,__f)?;\
         __rt::Some(Self{{{values}__groups}})}}}}\n\
         impl<'t> __rt::Deref for __Captures<'t>{{type Target=__rt::Captures<'t,{text}>;\
         #[inline]fn deref(&self)->&Self::Target{{&self.__groups}}}}\n\
         impl __rt::Debug for __Captures<'_>{{\
         fn fmt(&self,__f:&mut __rt::Formatter<'_>)->__rt::FmtResult{{\
         __rt::Debug::fmt(&self.__groups,__f)}}}}\n"
    );
    ("__Captures<'t>".to_owned(), items)
}
