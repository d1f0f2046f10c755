{{ names.banner }}

#include "{{ names.stem }}.h"

#if !defined({{ upper }}_FINGERPRINT) || {{ upper }}_FINGERPRINT != {{ "{:#018x}"|format(names.fingerprint) }}u
#error "{{ names.stem }}.h is from another run of redei than this file; generate both again"
#endif
