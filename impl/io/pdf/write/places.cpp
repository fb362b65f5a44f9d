#include "io/pdf/write/places.h"

#include "io/pdf/syntax/tokens.h"

namespace pixwarp::io::pdf {
namespace {

// A field that is turned by less stays level, as it would be again once someone typed in it.
constexpr double slight_slope = 0.18;

// A smaller change of scale leaves the size of a field's letters.
constexpr double least_letter_scaling = 0.01;

Point within(const Bounds& box, Point place) {
  if (!is_finite(place)) return box.low;
  return {std::clamp(place.x, box.low.x, box.high.x), std::clamp(place.y, box.low.y, box.high.y)};
}

const PlacedPart& part_showing(const PlacedParts& parts, Point place) {
  return *std::ranges::min_element(parts, {}, [&](const PlacedPart& part) {
    const Point moved = part.placement->apply(place);
    return is_finite(moved) ? length(moved - within(part.placement->frame().box, moved)) : HUGE_VAL;
  });
}

Object moved_points(const Object& list, const Placement& placement) {
  const std::vector<double> numbers = list.numbers();
  std::vector<Object> result;
  for (size_t i = 0; i + 1 < numbers.size(); i += 2) {
    const Point place = placement.apply({numbers[i], numbers[i + 1]});
    result.insert(result.end(), {Object::of(place.x), Object::of(place.y)});
  }
  return Object::array(result);
}

// A viewer fits an appearance's box, as its matrix leaves that, to the annotation's. Annotations may share
// one, so each gets a form of its own that draws it.
Object moved_appearance(const Object& form, const Bounds& rect, const Transform& map, Store& store) {
  const std::optional<Bounds> box = form["/BBox"].box();
  const Bounds drawn = box ? bounds_of(mapped(form["/Matrix"].matrix(), polygon_of(*box))) : Bounds{};
  if (!drawn.has_area() || !rect.has_area()) return form;
  const Point scale{rect.sides().x / drawn.sides().x, rect.sides().y / drawn.sides().y};
  const Transform fit = affine(
      {scale.x, 0, 0, scale.y, rect.low.x - drawn.low.x * scale.x, rect.low.y - drawn.low.y * scale.y});
  const Object entries = Object::parsed("<</Type/XObject/Subtype/Form/Resources<</XObject<<>>>>>>");
  form.set("/Subtype", entries["/Subtype"]);  // an appearance may leave it out
  entries["/Resources"]["/XObject"].set("/Old", form);
  entries.set("/BBox", Object::of(drawn));
  entries.set("/Matrix", Object::of(compose(fit, map)));
  return store.stream(as_bytes("/Old Do"), entries);
}

// Only streams are taken over. A copy of anything else could hold the annotation, and so itself.
void move_appearances(const Object& annotation, const Bounds& rect, const Transform& map, Store& store) {
  if (!annotation["/AP"].is_dictionary()) return;
  const Object all = Object::dictionary();
  for (const char* use : {"/N", "/R", "/D"}) {
    const Object appearance = annotation["/AP"][use];
    if (appearance.is_stream()) all.set(use, moved_appearance(appearance, rect, map, store));
    if (!appearance.is_dictionary()) continue;
    all.set(use, Object::dictionary());
    for (const auto& [state, form] : appearance.entries()) {
      if (form.is_stream()) all[use].set(state, moved_appearance(form, rect, map, store));
    }
  }
  annotation.set("/AP", all);
}

// A viewer may draw a field or a note's text again, in the size that this gives.
void scale_letters(const Object& annotation, double factor, const Object& catalog) {
  std::string style = catalog["/AcroForm"]["/DA"].bytes();
  const std::vector<Object> owners = nodes_under(annotation, {"/Parent"});
  const auto owner =
      std::ranges::find_if(owners, [](const Object& field) { return !field["/DA"].bytes().empty(); });
  if (owner != owners.end()) style = (*owner)["/DA"].bytes();
  Tokens tokens(style);
  for (Token before, token; (token = tokens.next()).kind != Token::Kind::end; before = token) {
    if (token.text != "Tf" || before.kind != Token::Kind::number) continue;
    style.replace(tokens.start_of(before), before.text.size(), text_of(before.number() * factor, 4));
    return annotation.set("/DA", QPDFObjectHandle::newString(style));
  }
}

void move_annotation(const Object& annotation, const Bounds& rect, const Placement& placement, Store& store) {
  const Point middle = centre_of(rect);
  Transform map = placement.near(middle);
  if (!is_regular(map)) return;
  const auto [a, b, c, d, e, f] = entries_of(map);
  const std::string kind = annotation["/Subtype"].name();
  const bool is_slight = std::abs(b) < slight_slope * a && std::abs(c) < slight_slope * d;
  const bool stays_level = kind == "/Text" || kind == "/Popup" || (is_slight && kind == "/Widget");
  const double factor = std::sqrt(std::abs(map.determinant()));
  if ((kind == "/Widget" || kind == "/FreeText") && std::abs(factor - 1) > least_letter_scaling)
    scale_letters(annotation, factor, store.file().catalog());
  if (stays_level) {
    map = compose(compose(translation(middle * -1), scaling(length({a, b}), length({c, d}))),
                  translation(map.apply(middle)));
  } else if (!is_slight || std::abs(b) + std::abs(c) > 1e-6) {
    move_appearances(annotation, rect, map, store);
  }
  const auto corners = corners_between(rect.low, rect.high);
  annotation.set("/Rect", Object::of(bounds_of(mapped(map, {corners.begin(), corners.end()}))));
  for (const char* key : {"/QuadPoints", "/Vertices", "/L", "/CL"}) {
    if (annotation[key].is_array()) annotation.set(key, moved_points(annotation[key], placement));
  }
  for (const char* key : {"/InkList", "/Path"}) {
    std::vector<Object> strokes = annotation[key].items();
    for (Object& stroke : strokes) stroke = moved_points(stroke, placement);
    if (!strokes.empty()) annotation.set(key, Object::array(strokes));
  }
}

// Its page, a kind, and those of a left, a bottom, a right and a top that the kind has.
void move_destination(const Object& place, const PlacedParts& parts) {
  const std::string kind = place.at(1).name();
  const int left_at = kind == "/XYZ" || kind == "/FitR" || kind == "/FitV" || kind == "/FitBV" ? 2 : 0;
  const int top_at = kind == "/XYZ" ? 3 : kind == "/FitR" ? 5 : kind == "/FitH" || kind == "/FitBH" ? 2 : 0;
  if (left_at == 0 && top_at == 0) return;
  const Bounds& old = parts[0].placement->old_frame().box;
  const Point corner{place.at(left_at).number(old.low.x), place.at(top_at).number(old.high.y)};
  const PlacedPart& part = part_showing(parts, corner);
  const auto put = [&](Point from, int x_at, int y_at) {
    const Point to = within(part.placement->frame().box, part.placement->apply(from));
    if (place.at(x_at).is_number()) place.set(x_at, Object::of(to.x));
    if (place.at(y_at).is_number()) place.set(y_at, Object::of(to.y));
  };
  if (!part.placement->moves()) return;
  put(corner, left_at, top_at);
  if (kind == "/FitR") put({place.at(4).number(), place.at(3).number()}, 4, 3);
  place.set(0, part.page);
}

}  // namespace

void move_annotations(const PlacedParts& parts, Store& store, std::set<ObjectId>& moved) {
  const std::vector<Object> all = parts[0].page["/Annots"].items();
  if (all.empty()) return;
  std::vector<std::vector<Object>> lists(parts.size());
  // All are placed before any moves, since a note's window goes where its note does.
  for (const Object& annotation : all) {
    const Object owner = annotation["/Subtype"].name() == "/Popup" ? annotation["/Parent"] : Object();
    const Bounds rect = owner["/Rect"].or_else(annotation["/Rect"]).box().value_or(Bounds{{}, {}});
    lists[&part_showing(parts, centre_of(rect)) - parts.data()].push_back(annotation);
  }
  for (size_t i = 0; i < parts.size(); ++i) {
    parts[i].page.set("/Annots", lists[i].empty() ? Object() : Object::array(lists[i]));
    for (const Object& annotation : lists[i]) {
      if (annotation["/P"]) annotation.set("/P", parts[i].page);
      const std::optional<Bounds> rect = annotation["/Rect"].box();
      if (rect && parts[i].placement->moves() &&
          (!annotation.is_indirect() || moved.insert(annotation.id()).second))
        move_annotation(annotation, *rect, *parts[i].placement, store);
    }
  }
}

// It also holds every object to the limit of nesting, since qpdf's writer recurses.
void move_destinations(const Structure& file, const std::map<ObjectId, PlacedParts>& pages) {
  std::vector<std::pair<Object, int>> to_do;
  for (const QPDFObjectHandle& object : file.file().getAllObjects()) to_do.emplace_back(object, 0);
  to_do.emplace_back(file.file().getTrailer(), 0);
  while (!to_do.empty()) {
    const auto [object, depth] = std::move(to_do.back());
    to_do.pop_back();
    limits::nesting.check(depth);
    const auto add = [&, inner = depth + 1](const Object& part) {
      if (!part.is_indirect() && (part.is_array() || part.is_dictionary())) to_do.emplace_back(part, inner);
    };
    const std::vector<Object> items = object.items();
    for (const Object& item : items) add(item);
    for (const auto& [key, value] : object.entries()) add(value);
    const auto page = items.size() > 2 && items[0].is_indirect() ? pages.find(items[0].id()) : pages.end();
    if (page != pages.end()) move_destination(object, page->second);
  }
}

void renumber_labels(const Object& catalog, const std::vector<int>& origins) {
  std::map<int, Object> ranges;
  for (const Object& node : nodes_under(catalog["/PageLabels"], {"/Kids"})) {
    const std::vector<Object> pairs = node["/Nums"].items();
    for (size_t i = 0; i + 1 < pairs.size(); i += 2) ranges[pairs[i].integer()] = pairs[i + 1];
  }
  if (ranges.empty()) return;
  std::vector<Object> pairs;
  for (size_t i = 0; i < origins.size(); ++i) {
    const int origin = origins[i];
    const auto after = ranges.upper_bound(origin);
    const bool goes_on = i > 0 && origins[i - 1] == origin - 1 && !ranges.contains(origin);
    if (origin < 0 || after == ranges.begin() || goes_on) continue;
    const auto& [first, style] = *std::prev(after);
    const Object label = style.shallow_copy();
    if (origin != first) label.set("/St", Object::of(style["/St"].number(1) + origin - first));
    pairs.insert(pairs.end(), {Object::of(static_cast<double>(i)), label});
  }
  const Object labels = Object::dictionary();
  labels.set("/Nums", Object::array(pairs));
  catalog.set("/PageLabels", pairs.empty() ? Object() : labels);
}

}  // namespace pixwarp::io::pdf
