# frozen_string_literal: true

require_relative "helper"

class DeskewTest < PixwarpTest
  def level = @level ||= Pix.read(PAGE)
  def crooked = @crooked ||= level.rotate(9 * Math::PI / 180)

  def test_a_crooked_page_is_levelled
    assert_in_delta(-9, crooked.find_skew.degrees, 0.1)
    assert_in_delta 0, crooked.deskew.find_skew.degrees, 0.1
    assert crooked.deskew.same_pixels?(CApi.pixDeskew(crooked, 0))
    refute_predicate Pix.new(500, 500, 1).find_skew, :trustworthy?
  end

  def test_a_correction_tells_what_is_done
    sideways = CApi.pixRotateOrth(crooked, 1)
    found = sideways.find_correction(orient: true, canvas: :fit)
    assert_in_delta(-9, found.degrees, 0.1)
    assert_equal [3, true], [found.quarter_turns, found.changes_page?]
    assert_operator [found.confidence, found.orientation_confidence].min, :>=, 3
    assert_equal([found.width, found.height], found.apply(sideways).then { [_1.width, _1.height] })
    assert_operator found.width, :>, crooked.width
    assert_match(/3 quarter turns/, found.inspect)
  end

  def test_boxes_map_both_ways
    turn = CApi.pixRotateOrth(level, 2).find_correction(orient: true).transform
    assert_equal Rect.new(1235, 1590, 30, 40), turn.apply_to_box([10, 20, 30, 40])
    assert_equal [7, 18, 30, 40], Transform.translation(3, 2).apply_inverse_to_box(Rect.new(10, 20, 30, 40)).to_a
    assert_raises(ArgumentError) { turn.apply_to_box([1, 2]) }
  end

  def test_each_option_takes_effect
    refute_predicate crooked.find_correction(max_angle: 5), :changes_page?
    assert_equal 1, crooked.deskew(fill: :black)[0, 0]
    assert_equal 1, CApi.pixInvert(nil, crooked).deskew(fill: :paper)[0, 0]
    assert_equal 0x102030, CApi.pixConvertTo32(crooked).deskew(fill: [16, 32, 48])[0, 0] >> 8
    assert_equal [8, 1], [false, true].map { crooked.deskew(filter: :linear, keep_depth: _1).depth }
  end

  def test_bad_options_are_refused
    assert_match(/:paper/, assert_raises(ArgumentError) { level.deskew(fill: :cream) }.message)
    assert_match(/:same, :fit/, assert_raises(ArgumentError) { level.deskew(canvas: :big) }.message)
    assert_match(/0 to 45/, assert_raises(Error) { level.deskew(max_angle: 90) }.message)
  end

  def test_the_mirrored_calls_give_their_outputs
    upright, up, left, degrees = CApi.pixOrientCorrect(CApi.pixRotateOrth(level, 1), 0, 0, 0)
    assert upright.same_pixels?(level)
    assert_equal [270, CApi::L_TEXT_ORIENT_RIGHT], [degrees, CApi.makeOrientDecision(up, left, 0, 0, 0)]
  end
end
