#include "readers/ps/font/compose.h"

#include "readers/ps/font/cmap.h"
#include "readers/ps/font/composite.h"
#include "readers/ps/font/face.h"
#include "readers/ps/language/resource.h"

RsPsError rs_ps_cid_font_find(RsPs *ps, RsPsObject key, RsText ordering, RsPsObject *font)
{
    const RsPsObject *found = rs_ps_resource_find(ps, "CIDFont", key);
    if (found) {
        *font = *found;
        return RS_PS_OK;
    }

    bool was_global = ps->vm.is_global;
    ps->vm.is_global = true;
    RsPsError error = rs_ps_installed_cid_font_load(ps, key, ordering, font);
    ps->vm.is_global = was_global;
    return error;
}

/* Empty if the CMap does not say that font `index` is keyed by CIDs. */
static RsText ordering_of(const RsPs *ps, const RsPsDict *cmap, size_t index)
{
    RsPsObject info = rs_ps_dict_entry(ps, cmap, "CIDSystemInfo");
    if (info.type == RS_PS_ARRAY)
        info = index < info.length ? info.items[index] : rs_ps_null();
    return rs_ps_text(rs_ps_dict_entry(ps, info.type == RS_PS_DICT ? info.dict : NULL, "Ordering"));
}

static RsPsError find_descendant(RsPs *ps, RsPsObject item, RsText ordering, RsPsObject *font)
{
    *font = item;
    if (item.type == RS_PS_DICT)
        return RS_PS_OK;
    if (item.type != RS_PS_NAME && item.type != RS_PS_STRING)
        return RS_PS_TYPECHECK;

    bool is_base_font = ordering.length == 0 || rs_ps_resource_find(ps, "Font", item) ||
                        rs_ps_is_standard_font(rs_ps_text(item));
    if (is_base_font && !rs_ps_resource_find(ps, "CIDFont", item))
        return rs_ps_font_find(ps, item, font);
    return rs_ps_cid_font_find(ps, item, ordering, font);
}

static RsPsError add_descendants(RsPs *ps, RsPsDict *font, const RsPsDict *cmap, RsPsObject list)
{
    RsPsObject fonts, encoding, descendant;
    if (rs_ps_array_new(ps, list.length, &fonts) || rs_ps_array_new(ps, list.length, &encoding) ||
        rs_ps_dict_define(ps, font, "FDepVector", fonts) ||
        rs_ps_dict_define(ps, font, "Encoding", encoding))
        return RS_PS_FATAL;

    RsPsError error = RS_PS_OK;
    for (uint32_t i = 0; i < list.length && !error; i++) {
        error = find_descendant(ps, list.items[i], ordering_of(ps, cmap, i), &descendant);
        if (!error)
            error = rs_ps_array_put(ps, fonts, i, descendant);
        if (!error)
            error = rs_ps_array_put(ps, encoding, i, rs_ps_integer((int32_t)i));
    }
    return error;
}

RsPsError rs_ps_font_compose(RsPs *ps, RsPsObject key, RsPsObject cmap, RsPsObject descendants,
                             RsPsObject *font)
{
    RsPsError error = cmap.type == RS_PS_DICT ? RS_PS_OK : rs_ps_cmap_find(ps, cmap, &cmap);
    if (error)
        return error;

    int mode = rs_ps_dict_integer(ps, cmap.dict, "WMode", 0);
    if (rs_ps_dict_new(ps, 10, font) ||
        rs_ps_define_matrix(ps, font->dict, "FontMatrix", RS_IDENTITY) ||
        rs_ps_dict_define(ps, font->dict, "FontType", rs_ps_integer(0)) ||
        rs_ps_dict_define(ps, font->dict, "FMapType", rs_ps_integer(RS_PS_MAP_CMAP)) ||
        rs_ps_dict_define(ps, font->dict, "WMode", rs_ps_integer(mode)))
        return RS_PS_FATAL;

    error = rs_ps_dict_define(ps, font->dict, "FontName", rs_ps_key(ps, key));
    if (!error)
        error = rs_ps_dict_define(ps, font->dict, "CMap", cmap);
    if (!error)
        error = add_descendants(ps, font->dict, cmap.dict, descendants);
    return error ? error : rs_ps_font_define(ps, key, *font);
}

static RsPsError compose_halves(RsPs *ps, RsPsObject key, RsText first, RsText second,
                                RsPsObject *font)
{
    RsPsObject name, cmap, descendant, list;
    if (first.data[first.length - 1] == '-')
        first.length--;

    RsPsError error = rs_ps_name_of(ps, second, &name);
    if (!error)
        error = rs_ps_cmap_find(ps, name, &cmap);
    if (!error)
        error = rs_ps_name_of(ps, first, &name);
    if (!error)
        error = rs_ps_cid_font_find(ps, name, ordering_of(ps, cmap.dict, 0), &descendant);
    if (!error)
        error = rs_ps_array_of(ps, &descendant, 1, &list);
    return error ? error : rs_ps_font_compose(ps, key, cmap, list, font);
}

/* Only the names of CMaps that end with their writing mode are tried: Roman is a CMap too. */
RsPsError rs_ps_font_compose_by_name(RsPs *ps, RsPsObject key, RsPsObject *font)
{
    RsText name = rs_ps_text(key);
    RsText ending = rs_text_after(name, name.length > 2 ? name.length - 2 : 0);
    if (!rs_text_is(ending, "-H") && !rs_text_is(ending, "-V"))
        return RS_PS_UNDEFINEDRESOURCE;

    RsPsError error = RS_PS_UNDEFINEDRESOURCE;
    for (size_t i = 1; i < name.length && error == RS_PS_UNDEFINEDRESOURCE; i++) {
        if (name.data[i] == '-')
            error =
                compose_halves(ps, key, (RsText){name.data, i}, rs_text_after(name, i + 1), font);
    }
    return error;
}
