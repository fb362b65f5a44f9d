# frozen_string_literal: true

require "timeout"
require_relative "helper"

class SafetyTest < PixwarpTest
  def test_failures_raise_the_librarys_message_and_print_nothing
    printed = capture_subprocess_io do
      assert_refused(:io, "absent.tif") { Pix.read("absent.tif") }
      assert_refused(:degenerate, "collinear") { noise.affine(from: [[0, 0], [1, 1], [2, 2]], to: SQUARE.first(3)) }
      assert_refused(:argument, "pixs is NULL") { CApi.pixRotate90(nil, 1) }
    end
    assert_equal ["", ""], printed
  end

  def test_bad_arguments_raise_the_usual_kinds
    assert_raises(ArgumentError) { CApi.pixProjective(noise, [1, 0, 0, 0, 1, 0], 1) }
    assert_raises(ArgumentError) { noise.rectify([0, 0, 9, 0, 9, 9, 0, 9]) }
    assert_raises(TypeError) { CApi.pixGetWidth(CApi.ptaCreate(0)) }
    assert_raises(TypeError) { CApi.pixAffine(noise, %w[1 0 0 0 1 0], 1) }
    assert_raises(RangeError) { noise.translate(2**40, 0) }
    assert_match(/:white, :black/, assert_raises(ArgumentError) { noise.rotate(1, fill: :red) }.message)
  end

  def test_every_function_survives_any_arguments
    random = Random.new(1)
    names = CApi.singleton_methods.grep_v(/Write|SetThreads|SetPixelLimit|Severity/).sort
    outcomes = names.product([*0..9] * 20).map do |name, count|
      CApi.public_send(name, *Array.new(count) { [nil, 0, 1, 1, [1] * 9, "", noise].sample(random:) })
      :returned
    rescue Error, ArgumentError, TypeError
      :raised
    end
    assert_equal %i[raised returned], outcomes.uniq.sort
  end

  def test_use_after_close_raises_and_double_close_is_harmless
    pix = Pix.read(PAGE, &:itself)
    assert_predicate pix, :closed?
    assert_nil pix.close
    assert_raises(ClosedError) { pix.width }
    assert_equal "#<Pixwarp::Pix closed>", pix.inspect
  end

  def test_a_close_that_races_a_call_lets_it_finish
    30.times do
      shared = Pix.new(1500, 1500, 8)
      worker = Thread.new { assert_raises(ClosedError) { loop { assert_equal 0, shared.rotate(0.1)[700, 700] } } }
      sleep 0.002
      shared.close
      worker.join
    end
  end

  def test_a_blocked_call_holds_no_other_thread_up
    Dir.mktmpdir do |folder|
      File.mkfifo(pipe = "#{folder}/pipe")
      reader = Thread.new { Pix.read(pipe) }
      noise.write(pipe, format: :png)
      assert_same_pixels noise, reader.value
    end
  end

  def test_a_timeout_interrupts_between_calls
    page = Pix.new(1500, 1500, 8)
    assert_raises(Timeout::Error) { Timeout.timeout(0.05) { loop { page.rotate(0.1) } } }
    assert_equal 1500, page.width
  end

  def test_it_works_after_fork
    page = Pix.read(PAGE).to_gray
    expected = page.rotate(0.1)
    assert_predicate Process.wait2(fork { exit!(page.rotate(0.1).same_pixels?(expected)) }).last, :success?
  end

  def test_it_works_under_gc_stress_and_compaction
    job = -> { Pix.decode(noise.affine(from: SQUARE.first(3), to: SQUARE.last(3)).encode(:png)).crop(1, 1, 9, 9) }
    expected = job.call
    GC.verify_compaction_references(toward: :empty)
    GC.stress = true
    assert_same_pixels expected, job.call
  ensure
    GC.stress = false
  end

  def test_copies_are_independent
    pix = noise
    [pix.dup, pix.clone, pix.rotate(0), pix.deskew].each do |copy|
      copy[0, 0] ^= 1
      refute copy.same_pixels?(pix)
    end
  end
end
